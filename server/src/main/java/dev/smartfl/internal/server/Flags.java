package dev.smartfl.internal.server;

import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.server.project.Project;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The flags that follow a command. */
final class Flags {
  /** The official MCP clients give up on a call after 60. */
  private static final String DEFAULT_WAIT_SECONDS = "45";

  private final Map<String, String> values = new HashMap<>();

  Flags(List<String> commandLine, String... known) throws SmartflException {
    Iterator<String> words = commandLine.iterator();
    String command = words.next();
    while (words.hasNext()) {
      String[] flag = words.next().split("=", 2);
      // Some editors add this to every language server's command.
      if (flag[0].equals("--stdio")) {
        continue;
      }
      if (!List.of(known).contains(flag[0])) {
        throw new SmartflException(command + " does not take " + flag[0] + ". See --help.");
      }
      if (flag.length == 1 && !words.hasNext()) {
        throw new SmartflException(flag[0] + " needs a value. See --help.");
      }
      values.put(flag[0], flag.length == 2 ? flag[1] : words.next());
    }
  }

  Project project() throws SmartflException {
    return Project.at(Path.of(values.getOrDefault("--project", ".")), reportFolder());
  }

  Optional<String> reportFolder() {
    return Optional.ofNullable(values.get("--report"));
  }

  Duration patience() throws SmartflException {
    String seconds = values.getOrDefault("--wait", DEFAULT_WAIT_SECONDS);
    if (!seconds.matches("[0-9]{1,6}")) {
      throw new SmartflException("--wait takes a whole number of seconds, such as 45.");
    }
    return Duration.ofSeconds(Long.parseLong(seconds));
  }
}
