package shop;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;

/** A side effect that shows how often a test has run. */
final class Runs {
  /** Returns 1 the first time. */
  static int note(String test) {
    try {
      Path file = Files.write(Path.of("runs.txt"), List.of(test), CREATE, APPEND);
      return Collections.frequency(Files.readAllLines(file), test);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
