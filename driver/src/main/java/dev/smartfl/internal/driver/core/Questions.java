package dev.smartfl.internal.driver.core;

import static dev.smartfl.internal.driver.core.Json.GSON;

import com.google.gson.JsonObject;
import dev.smartfl.internal.driver.Core;
import dev.smartfl.internal.driver.Smartfl;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.options.Options;
import dev.smartfl.internal.driver.recording.RecordingFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Answers questions from the recording in a report folder. They run no test and change nothing
 * there. An answer is text, or one JSON object as docs/command-line.md describes it.
 */
public final class Questions {
  /** The form of an answer. */
  public enum Format {
    TEXT,
    JSON
  }

  private Questions() {}

  /** A ranked line's values, chain, reasons and experiments. The place is {@code FILE:LINE}. */
  public static String explain(Path reportFolder, String place, Format format)
      throws SmartflException {
    return ask(reportFolder, place, null, format);
  }

  /** Where a variable, a field or a call's result at a line came from, one step back. */
  public static String why(Path reportFolder, String place, String name, Format format)
      throws SmartflException {
    return ask(reportFolder, place, name, format);
  }

  private static String ask(Path from, String place, @Nullable String name, Format format)
      throws SmartflException {
    Path folder = reportFolderOf(from.toAbsolutePath().normalize());
    JsonObject question = new JsonObject();
    question.addProperty("place", place);
    question.addProperty("name", name);
    question.addProperty("format", format.name());
    question.add("reportFolder", GSON.toJsonTree(folder));
    question.add("jvms", GSON.toJsonTree(jvmFolders(folder, from)));
    question.add("defaults", CoreSettings.of(Options.parse(Map.of())));
    Core.load(folder);
    JsonObject reply;
    try {
      reply = GSON.fromJson(Core.ask(GSON.toJson(question)), JsonObject.class);
    } catch (RuntimeException e) {
      throw new SmartflException(
          "An internal error stopped the analysis (" + e + "). Report this with the recording.", e);
    }
    if (reply.has("Err")) {
      throw new SmartflException(reply.get("Err").getAsString());
    }
    return reply.get("Ok").getAsString();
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
