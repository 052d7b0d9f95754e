package dev.smartfl.internal.cli;

import dev.smartfl.internal.driver.Option;
import dev.smartfl.internal.driver.Options;
import dev.smartfl.internal.driver.SmartflException;
import java.io.File;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.ParseResult;

/** One command's arguments, checked as they are read. */
final class Arguments {
  private final ParseResult parsed;

  Arguments(ParseResult parsed) {
    this.parsed = parsed;
  }

  String commandName() {
    return parsed.commandSpec().name();
  }

  List<String> testCommand() {
    return parsed.matchedPositionalValue(0, List.of());
  }

  /** A question's place is word 0, and its name word 1. */
  String word(int index) {
    return parsed.matchedPositionalValue(index, "");
  }

  Path from() throws SmartflException {
    return path("--from", parsed.matchedOptionValue("--from", ""));
  }

  boolean wantsJson() {
    return parsed.hasMatchedOption("--json");
  }

  boolean isVerbose() {
    return parsed.hasMatchedOption("--verbose");
  }

  Options options() throws SmartflException {
    Map<String, String> given = new HashMap<>();
    for (Option option : Option.values()) {
      if (parsed.hasMatchedOption(option.flag())) {
        Object value = parsed.matchedOption(option.flag()).getValue();
        given.put(option.key(), value.toString());
      }
    }
    return Options.parse(given);
  }

  String encoding() throws SmartflException {
    String name = parsed.matchedOptionValue("--encoding", "");
    try {
      return name.isEmpty() ? name : Charset.forName(name).name();
    } catch (IllegalArgumentException e) {
      throw new SmartflException(
          "--encoding names '" + name + "', which is unknown. Give one such as UTF-8.", e);
    }
  }

  /** 0 if the user does not say. */
  int shards() throws SmartflException {
    String count = parsed.matchedOptionValue("--shards", null);
    if (count != null && !count.matches("0*[1-9][0-9]{0,5}")) {
      throw new SmartflException("--shards cannot be '" + count + "'. Give a whole number from 1.");
    }
    return count == null ? 0 : Integer.parseInt(count);
  }

  Path out() throws SmartflException {
    Path out = path("--out", parsed.matchedOptionValue("--out", ""));
    if (Files.isRegularFile(out)) {
      throw new SmartflException("--out names the file " + out + ". Give a folder.");
    }
    return out;
  }

  /** Paths that the test command may yet create, as when it compiles first. */
  List<Path> paths(String flag) throws SmartflException {
    List<Path> paths = new ArrayList<>();
    for (String value : parsed.matchedOptionValue(flag, List.<String>of())) {
      for (String entry : value.split(File.pathSeparator, -1)) {
        if (!entry.isEmpty()) {
          paths.add(path(flag, entry));
        }
      }
    }
    return paths;
  }

  List<Path> existingPaths(String flag) throws SmartflException {
    List<Path> paths = paths(flag);
    for (Path path : paths) {
      if (!Files.exists(path)) {
        String next = flag.endsWith("classes") ? "Compile first, or correct" : "Correct";
        throw new SmartflException(
            flag + " names " + path + ", which does not exist. " + next + " the path.");
      }
    }
    return paths;
  }

  private static Path path(String flag, String text) throws SmartflException {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new SmartflException(
          flag + " names an impossible path (" + e.getMessage() + "). Correct the path.", e);
    }
  }
}
