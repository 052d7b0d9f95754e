package dev.smartfl.internal.cli;

import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.options.Option;
import dev.smartfl.internal.driver.options.Options;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  Path from() {
    return parsed.matchedOption("--from").getValue();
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

  Optional<Charset> encoding() {
    return Optional.ofNullable(parsed.<Charset>matchedOptionValue("--encoding", null));
  }

  /** Returns 0 if the user does not say. */
  int shards() throws SmartflException {
    int count = parsed.matchedOptionValue("--shards", 0);
    if (parsed.hasMatchedOption("--shards") && count < 1) {
      throw new SmartflException("--shards cannot be '" + count + "'. Give a whole number from 1.");
    }
    return count;
  }

  Path out() throws SmartflException {
    Path out = parsed.matchedOption("--out").getValue();
    if (Files.isRegularFile(out)) {
      throw new SmartflException("--out names the file " + out + ". Give a folder.");
    }
    return out;
  }

  /** Paths that the test command may yet create, as when it compiles first. */
  List<Path> paths(String flag) {
    List<Path> paths = new ArrayList<>(parsed.matchedOptionValue(flag, List.<Path>of()));
    paths.removeIf(path -> path.toString().isEmpty());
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
}
