package dev.smartfl.internal.driver.session;

import dev.smartfl.internal.driver.Log;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.options.Request;
import dev.smartfl.internal.driver.report.Result;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Base64;

/**
 * What a session and its {@link Worker} tell each other. The session sends one {@link Request}. The
 * worker sends any number of {@link Debug} and {@link Step} messages, and then a {@link Result} or
 * a {@link Failure}.
 *
 * <p>Messages travel over the worker's standard streams, since a request holds environment
 * variables, which must reach no disk. The JVM and the user's agents print there too, so each
 * serialized message is wrapped as one marked line.
 */
final class Messages {
  private static final String MARK = "smartfl-message:";

  private Messages() {}

  /** See {@link Log#debug}. */
  static final class Debug implements Serializable {
    private static final long serialVersionUID = 1L;
    final String text;

    Debug(String text) {
      this.text = text;
    }
  }

  /** See {@link Log#progress}. */
  static final class Step implements Serializable {
    private static final long serialVersionUID = 1L;
    final String name;

    Step(String name) {
      this.name = name;
    }
  }

  /** The message of the {@link SmartflException} that kept the worker from writing a report. */
  static final class Failure implements Serializable {
    private static final long serialVersionUID = 1L;
    final String text;

    Failure(String text) {
      this.text = text;
    }
  }

  /** Returns one line of ASCII, with its line break. */
  static String encode(Serializable message) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(message);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return MARK + Base64.getEncoder().encodeToString(bytes.toByteArray()) + "\n";
  }

  /** A line that holds no whole message is somebody else's output, and becomes a {@link Debug}. */
  static Object decode(String line) {
    int mark = line.indexOf(MARK);
    if (mark < 0) {
      return new Debug(line);
    }
    try {
      byte[] bytes = Base64.getDecoder().decode(line.substring(mark + MARK.length()));
      return new ObjectInputStream(new ByteArrayInputStream(bytes)).readObject();
    } catch (IOException | ClassNotFoundException | IllegalArgumentException e) {
      return new Debug(line + " (" + e + ")");
    }
  }
}
