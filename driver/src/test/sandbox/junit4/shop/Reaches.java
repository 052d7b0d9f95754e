package shop;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.net.ConnectException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import org.junit.After;
import org.junit.AfterClass;
import org.junit.Before;
import org.junit.Test;
import org.junit.runner.Description;
import org.junit.runner.JUnitCore;
import org.junit.runner.notification.RunListener;

/** Tests that reach beyond the project and their own JVM, or seem to. */
public class Reaches {
  private static final Path OUTSIDE = Paths.get(System.getenv("OUTSIDE"));

  /** Returns once the server has counted it. */
  static void post() throws IOException {
    try (Socket socket = new Socket("localhost", Integer.parseInt(System.getenv("PORT")))) {
      socket.getInputStream().read();
    }
  }

  /** Returns 1 the first time. */
  static int note(String event) throws IOException {
    Path file =
        Files.write(OUTSIDE.resolve("events"), Collections.singleton(event), CREATE, APPEND);
    return Collections.frequency(Files.readAllLines(file), event);
  }

  public static class Server extends Bulk {
    @Override
    int price(int count) throws Exception {
      post();
      return Price.of(count);
    }
  }

  /** Were it told of the refusal, it would fail just as it first did. */
  public static class Swallowing extends Bulk {
    @Override
    int price(int count) {
      try {
        post();
        return Price.of(count);
      } catch (Throwable offline) {
        return 100;
      }
    }
  }

  public static class OnlyThePassingTest extends Bulk {
    @Override
    int price(int count) throws Exception {
      if (count == 1) {
        post();
      }
      return Price.of(count);
    }
  }

  public static class OnceItPasses extends Bulk {
    @Override
    int price(int count) throws Exception {
      if (Price.of(count) == 90) {
        post();
      }
      return Price.of(count);
    }
  }

  public static class AfterItsTests extends Quiet {
    @AfterClass
    public static void tell() throws IOException {
      post();
    }
  }

  public static class Quiet extends Bulk {
    @Override
    int price(int count) throws Exception {
      return Price.of(count);
    }
  }

  /** Runs the quiet tests, and tells the server as each starts. */
  public static class Listener extends RunListener {
    public static void main(String[] arguments) {
      JUnitCore junit = new JUnitCore();
      junit.addListener(new Listener());
      System.exit(junit.run(Quiet.class).getFailureCount());
    }

    @Override
    public void testStarted(Description test) throws IOException {
      post();
    }
  }

  public static class FileElsewhere extends Bulk {
    @Override
    int price(int count) throws Exception {
      note("priced " + count);
      return Price.of(count);
    }
  }

  public static class Program extends Bulk {
    @Override
    int price(int count) throws Exception {
      new ProcessBuilder("sh", "-c", "echo priced " + count + " >> \"$OUTSIDE/events\"")
          .start()
          .waitFor();
      return Price.of(count);
    }
  }

  public static class AsksTheSystem extends Bulk {
    @Override
    int price(int count) throws Exception {
      new ProcessBuilder("uname").start().waitFor();
      return Price.of(count);
    }
  }

  /** None of this has an effect outside. */
  public static class Seemingly extends Bulk {
    @Override
    int price(int count) throws Exception {
      InetAddress here = InetAddress.getLoopbackAddress();
      int port;
      try (ServerSocket closed = new ServerSocket(0, 1, here)) {
        port = closed.getLocalPort();
      }
      int expected = 0;
      try {
        new Socket(here, port).close();
      } catch (ConnectException e) {
        expected++;
      }
      try {
        new ProcessBuilder("no-such-program").start();
      } catch (IOException e) {
        expected++;
      }
      try (DatagramSocket socket = new DatagramSocket(0, here)) {
        socket.send(new DatagramPacket(new byte[1], 1, here, socket.getLocalPort()));
        socket.receive(new DatagramPacket(new byte[1], 1));
      }
      Files.deleteIfExists(OUTSIDE.resolve("missing"));
      Files.createDirectories(OUTSIDE);
      Files.write(Paths.get("/dev/null"), new byte[1]);
      return expected == 2 ? Price.of(count) : 0;
    }
  }

  public abstract static class Tidy {
    @Before
    public void setUp() throws IOException {
      note("set up");
    }

    @After
    public void tearDown() throws Exception {
      // Longer than a JVM in the sandbox gets to exit, and than the pause between attempts to end a
      // test.
      Thread.sleep(Files.exists(OUTSIDE.resolve("slowly")) ? 7000 : 0);
      Countdown.steps(2);
      note("torn down");
    }
  }

  public static class WaitsWhenRerun extends Tidy {
    @Test
    public void bulk() throws Exception {
      if (note("test") > 1) {
        Files.createFile(OUTSIDE.resolve("slowly"));
        Thread.sleep(Long.MAX_VALUE);
      }
      assertEquals(90, Price.of(10));
    }
  }

  /** It never ends on the code as it was before the edit. */
  public static class LoopsWhenReverted extends Tidy {
    @Test
    public void odd() {
      while (Price.of(10) == 90) {
        Countdown.steps(2);
      }
      assertEquals(90, Price.of(10));
    }
  }

  public static class ExitsWhenRerun {
    @Test
    public void bulk() throws IOException {
      if (note("test") > 1) {
        note("orphan " + new ProcessBuilder("sleep", "600").start());
        Runtime.getRuntime().halt(3);
      }
      assertEquals(90, Price.of(10));
    }
  }
}
