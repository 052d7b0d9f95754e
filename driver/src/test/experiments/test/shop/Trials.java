package shop;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardOpenOption;
import org.junit.Test;

public class Trials {
  public static class OfReckless {
    @Test
    public void fails() throws Exception {
      assertEquals(2, Reckless.act(false));
    }
  }

  public static class OfConfined {
    @Test
    public void fails() throws Exception {
      assertEquals(2, Confined.act(false));
    }
  }

  public static class OfWindows {
    @Test
    public void fails() throws Exception {
      assertEquals(2, OnWindows.act(false));
    }
  }

  public static class OfHost {
    @Test
    public void fails() throws Exception {
      assertEquals(2, Host.act(false));
    }
  }

  public static class OfRunaway {
    @Test
    public void fails() {
      assertEquals(2, Runaway.act(false));
    }
  }

  public static class OfBounds {
    @Test
    public void pass() {
      assertTrue(Bounds.foo(1));
    }

    @Test
    public void fail() {
      assertTrue(Bounds.foo(2));
    }
  }

  public static class Writing {
    @Test
    public void fails() throws Exception {
      Files.write(Paths.get("written"), new byte[1]);
      assertTrue(Bounds.foo(2));
    }
  }

  public static class Mapping {
    @Test
    public void fails() throws Exception {
      Path file = Files.write(Paths.get("mapped"), new byte[1]);
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
        channel.map(FileChannel.MapMode.READ_WRITE, 0, 1);
      }
      assertTrue(Bounds.foo(2));
    }
  }

  public static class LoadingNativeCode {
    @Test
    public void fails() {
      System.loadLibrary("prefs");
      assertTrue(Bounds.foo(2));
    }
  }
}
