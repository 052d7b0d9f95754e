package shop;

import static org.junit.Assert.assertEquals;

import com.sun.net.httpserver.HttpServer;
import java.io.File;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.FixMethodOrder;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runners.MethodSorters;

public class State {
  public abstract static class Trip {
    abstract int price(int km) throws Exception;

    @Test
    public void near() throws Exception {
      assertEquals(500, price(2));
    }

    @Test
    public void far() throws Exception {
      assertEquals(2250, price(20));
    }
  }

  public static class ThroughFile extends Trip {
    @Rule public TemporaryFolder folder = new TemporaryFolder();

    @Override
    int price(int km) throws Exception {
      String name = folder.getRoot().getPath();
      Journeys.toFile(name, km);
      return Integer.parseInt(Files.readString(new File(name + "/receipt.txt").toPath()));
    }
  }

  public static class ThroughDatabase extends Trip {
    @Override
    int price(int km) throws Exception {
      try (Connection writer = DriverManager.getConnection("jdbc:h2:mem:rides");
          Connection reader = DriverManager.getConnection("jdbc:h2:mem:rides")) {
        reader.createStatement().execute("create table ride (price int)");
        Journeys.toDatabase(writer, km);
        ResultSet row = reader.createStatement().executeQuery("select price from ride");
        row.next();
        return row.getInt(1);
      }
    }
  }

  public static class ThroughSocket extends Trip {
    @Override
    int price(int km) throws Exception {
      HttpServer server =
          HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
      server.createContext("/", Journeys::toClient);
      server.start();
      URI address = URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/?" + km);
      try (InputStream body = address.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
        return Integer.parseInt(new String(body.readAllBytes(), StandardCharsets.UTF_8));
      } finally {
        server.stop(0);
      }
    }
  }

  public static class ThroughThread extends Trip {
    @Override
    int price(int km) throws Exception {
      BlockingQueue<Integer> prices = new LinkedBlockingQueue<>();
      Journeys.toQueue(prices, km);
      return prices.take();
    }
  }

  @FixMethodOrder(MethodSorters.NAME_ASCENDING)
  public static class Table {
    @Test
    public void first() {
      assertEquals("|div", Tags.print("div"));
    }

    @Test
    public void second() {
      assertEquals("|section", Tags.print("section"));
    }
  }

  @FixMethodOrder(MethodSorters.NAME_ASCENDING)
  public static class Singleton {
    @Test
    public void first() {
      assertEquals(200, Tariff.get().price("day", 2));
    }

    @Test
    public void second() {
      assertEquals(300, Tariff.get().price("night", 2));
    }
  }

  @FixMethodOrder(MethodSorters.NAME_ASCENDING)
  public static class Spoiled {
    @Test
    public void a() {
      assertEquals(7, Till.charge(7));
    }

    @Test
    public void b() {
      assertEquals(80, Till.inSale(100));
    }

    @Test
    public void c() {
      assertEquals(0, Till.charge(0));
    }

    @Test
    public void d() {
      assertEquals(500, Fare.price(2));
    }

    @Test
    public void e() {
      assertEquals(100, Till.charge(100));
    }
  }

  public static class LongInitialiser {
    @Test
    public void small() {
      assertEquals(5, Fee.of(1, 10));
    }

    @Test
    public void large() {
      assertEquals(0, Fee.of(1, 500));
    }

    @Test
    public void exact() {
      assertEquals(0, Fee.of(1, 100));
    }

    @Test
    public void exactWithOtherCode() {
      assertEquals(0, Fee.of(2, 100));
    }
  }

  public static class Busy {
    @Test
    public void few() {
      assertEquals(2, Checksum.of(new int[] {4}));
    }

    @Test
    public void many() {
      int[] numbers = new Random(1).ints(600).toArray();
      assertEquals(
          Checksum.of(java.util.Arrays.stream(numbers).map(Math::abs).toArray()),
          Checksum.of(numbers));
    }
  }

  public static class Hungry {
    @Test
    public void even() {
      assertEquals(2, Pages.of(4).size());
    }

    @Test
    public void odd() {
      assertEquals(3, Pages.of(5).size());
    }
  }
}
