package shop;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;

/** What the tests do to the world, and their one check. */
public final class Effects {
  public static String database = "default";

  /** Returns 1 the first time. */
  static int note(String effect) {
    try {
      Path file = Files.write(Path.of("runs.txt"), List.of(effect), CREATE, APPEND);
      return Collections.frequency(Files.readAllLines(file), effect);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Fails for any discount but 0. */
  static void check(int percentOff) {
    int total = new Cart().add(100).total(percentOff);
    if (total != 100 - percentOff) {
      throw new AssertionError("the total is " + total);
    }
  }

  static void useTheDatabase() {
    note("wrote to " + database);
    check(10);
  }

  /** As a reporter writes: one file anew, and one for each run. */
  static void report(String text) {
    try {
      Path folder = Files.createDirectories(Path.of("reports"));
      Files.writeString(folder.resolve("summary"), text);
      Files.writeString(folder.resolve("run-" + System.nanoTime()), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
