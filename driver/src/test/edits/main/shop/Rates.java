package shop;

import java.io.IOException;
import java.io.InputStream;
import java.util.Properties;

public final class Rates {
  private Rates() {}

  public static int perMile(int miles) {
    return miles * 25;
  }

  public static int setting(String key) throws IOException {
    Properties settings = new Properties();
    try (InputStream in = Rates.class.getResourceAsStream("/fare.properties")) {
      settings.load(in);
    }
    return Integer.parseInt(settings.getProperty(key));
  }

  public static String motto() throws IOException {
    try (InputStream in = Rates.class.getResourceAsStream("/motto.txt")) {
      return in == null ? "none" : "some";
    }
  }
}
