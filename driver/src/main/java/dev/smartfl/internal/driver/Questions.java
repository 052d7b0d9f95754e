package dev.smartfl.internal.driver;

import dev.smartfl.internal.driver.options.Option;
import dev.smartfl.internal.driver.recording.RecordingFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Answers questions from the recording in a report folder. They run no test and change nothing
 * there. An answer is text, or one JSON object as docs/command-line.md describes it.
 */
public final class Questions {
  private Questions() {}

  /** A ranked line's values, chain, reasons and experiments. The place is {@code FILE:LINE}. */
  public static String explain(Path reportFolder, String place, boolean asJson)
      throws SmartflException {
    return ask(reportFolder, "explain", place, "", asJson);
  }

  /** Where a variable, a field or a call's result at a line came from, one step back. */
  public static String why(Path reportFolder, String place, String name, boolean asJson)
      throws SmartflException {
    return ask(reportFolder, "why", place, name, asJson);
  }

  private static String ask(Path from, String command, String place, String name, boolean asJson)
      throws SmartflException {
    Path folder = reportFolderOf(from.toAbsolutePath().normalize());
    List<String> words = new ArrayList<>(List.of(command, asJson ? "json" : "text", place, name));
    words.add(NativePaths.encode(folder));
    // The defaults serve where the folder has no report to say what the options were.
    Option.FOR_READING.forEach(option -> words.add(option.defaultValue()));
    jvmFolders(folder, from).forEach(jvm -> words.add(NativePaths.encode(jvm)));
    Core.load(folder);
    String reply;
    try {
      reply = Core.ask(words.toArray(new String[0]));
    } catch (RuntimeException e) {
      throw new SmartflException(
          "An internal error stopped the analysis (" + e + "). Report this with the recording.", e);
    }
    if (!reply.startsWith("=")) {
      throw new SmartflException(reply.substring(1));
    }
    return reply.substring(1);
  }

  /** As for locate, the user may name the recording itself. */
  private static Path reportFolderOf(Path folder) {
    boolean isRecording =
        folder.endsWith(RecordingFolder.NAME) && !Files.exists(Smartfl.recordingFolder(folder));
    return isRecording ? Objects.requireNonNull(folder.getParent()) : folder;
  }

  private static List<Path> jvmFolders(Path folder, Path asNamed) throws SmartflException {
    Path recording = Smartfl.recordingFolder(folder);
    try {
      List<Path> jvms =
          new RecordingFolder(Files.isDirectory(recording) ? recording : folder).jvmFolders();
      if (jvms.isEmpty()) {
        throw new SmartflException(
            "There is no recording in "
                + asNamed
                + ". Give the report folder of a run in which a test failed.");
      }
      return jvms;
    } catch (IOException e) {
      throw new SmartflException(
          "The recording in " + asNamed + " cannot be read (" + e + "). Check the folder.", e);
    }
  }
}
