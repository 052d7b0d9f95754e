package shop;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.concurrent.BlockingQueue;

/** Ways in which a price leaves the code that made it. */
public class Journeys {
  public static void toFile(String folder, int km) throws IOException {
    Files.writeString(Path.of(folder, "receipt.txt"), "" + Fare.price(km));
  }

  public static void toDatabase(Connection database, int km) throws SQLException {
    try (PreparedStatement insert = database.prepareStatement("insert into ride values (?)")) {
      insert.setInt(1, Fare.price(km));
      insert.executeUpdate();
    }
  }

  public static void toClient(HttpExchange exchange) throws IOException {
    int km = Integer.parseInt(exchange.getRequestURI().getQuery());
    byte[] body = ("" + Fare.price(km)).getBytes(StandardCharsets.UTF_8);
    exchange.sendResponseHeaders(200, 0);
    exchange.getResponseBody().write(body);
    exchange.close();
  }

  public static void toQueue(BlockingQueue<Integer> prices, int km) {
    new Thread(() -> prices.add(Fare.price(km))).start();
  }
}
