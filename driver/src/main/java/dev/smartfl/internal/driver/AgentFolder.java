package dev.smartfl.internal.driver;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;

/** A copy of the agent's jar beside its settings. */
final class AgentFolder {
  static final String SETTINGS = "agent.properties";

  private static final String KEPT_FILES = "kept";
  private static final String JAR = "smartfl-agent.jar";

  private final Path folder;

  AgentFolder(Path folder) {
    this.folder = folder;
  }

  /** The JVM takes the first '=' in the flag as the end of the jar's path. */
  static boolean canBeIn(Path folder) {
    return !folder.toString().contains("=");
  }

  void fill(Properties settings) throws IOException {
    Files.createDirectories(folder);
    Folders.extract(JAR, folder.resolve(JAR));
    settings.setProperty("keptFiles", folder.resolve(KEPT_FILES).toString());
    Folders.store(settings, folder.resolve(SETTINGS));
  }

  /** An agent that finds this folder keeps there the files that its JVM's libraries overwrite. */
  void keepFiles() throws IOException {
    Files.createDirectories(folder.resolve(KEPT_FILES));
  }

  /** To be called once the JVM has ended. Returns the files that could not be put back. */
  List<Path> restoreFiles(Path workingFolder) {
    return KeptFiles.restore(folder.resolve(KEPT_FILES), workingFolder);
  }

  boolean isFilled() {
    return Files.exists(folder.resolve(SETTINGS));
  }

  /** The JVM reads an agent's argument as UTF-8 whatever the locale is, so it is kept to ASCII. */
  String flag() {
    StringBuilder argument = new StringBuilder();
    for (byte unit : folder.resolve(SETTINGS).toString().getBytes(StandardCharsets.UTF_8)) {
      boolean isPlain = unit > 0 && unit != '%' && unit != '+';
      argument.append(isPlain ? String.valueOf((char) unit) : String.format("%%%02X", unit & 0xFF));
    }
    return "-javaagent:" + folder.resolve(JAR) + "=" + argument;
  }
}
