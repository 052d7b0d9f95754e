package dev.smartfl.internal.agent;

import dev.smartfl.internal.agent.launch.Settings;
import dev.smartfl.internal.agent.protocol.Keys;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.net.URLDecoder;
import java.util.Properties;
import java.util.Random;

/**
 * The entry point of {@code -javaagent}. Its argument is the URL-encoded path of a settings file.
 *
 * <p>A JVM aborts if it cannot load this class. So the build marks it as Java 5, and until the
 * version is known it may use nothing newer, nor any other class of the agent.
 */
public final class Premain {
  private static final String JOURNAL_HEADER = "smartfl-journal\n\1";
  private static final int GAP = 4;

  private Premain() {}

  public static void premain(String settingsPath, Instrumentation instrumentation) {
    try {
      Properties settings = load(URLDecoder.decode(settingsPath, "UTF-8"));
      String version = System.getProperty("java.specification.version", "");
      if (version.matches("1\\.[5-7]")) {
        recordOnlyThatJavaIsOld(
            newJvmFolder(new File(settings.getProperty(Keys.FOLDER))), version.substring(2));
      } else {
        Agent.start(new Settings(settings), instrumentation);
      }
    } catch (IOException | RuntimeException | LinkageError e) {
      // Throwing would abort the user's JVM, and printing can corrupt Surefire's channel. The
      // driver reports the missing recording.
    }
  }

  private static Properties load(String path) throws IOException {
    Properties settings = new Properties();
    InputStream in = new FileInputStream(path);
    try {
      settings.load(in);
    } finally {
      in.close();
    }
    return settings;
  }

  static File newJvmFolder(File recording) {
    return new File(
        recording,
        "jvm-" + System.currentTimeMillis() + "-" + Long.toHexString(new Random().nextLong()));
  }

  /** Writes a journal with one gap. Each of its lengths is below 128, and so takes one byte. */
  private static void recordOnlyThatJavaIsOld(File jvmFolder, String version) throws IOException {
    String message =
        "Tests that ran on Java " + version + " were not recorded. Run them on Java 8 or later.";
    jvmFolder.mkdir();
    DataOutputStream out =
        new DataOutputStream(new FileOutputStream(new File(jvmFolder, "profile.bin")));
    try {
      out.writeBytes(JOURNAL_HEADER);
      out.write(GAP);
      out.writeBytes(withLength(withLength("old-java") + withLength(message)));
    } finally {
      out.close();
    }
  }

  private static String withLength(String text) {
    return (char) text.length() + text;
  }
}
