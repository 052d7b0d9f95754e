package dev.smartfl.internal.driver.recording;

import dev.smartfl.internal.agent.protocol.Keys;
import dev.smartfl.internal.driver.Folders;
import dev.smartfl.internal.driver.Platform;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;

/** A copy of the agent's jar beside its settings. */
public final class AgentFolder {
  static final String SETTINGS = "agent.properties";

  private static final String JAR = "smartfl-agent.jar";

  private final Path folder;

  public AgentFolder(Path folder) {
    this.folder = folder;
  }

  static boolean canBeIn(Path folder) {
    return obstacleIn(folder).isEmpty();
  }

  /** Names the part of a path that would make a JVM refuse the flag, and so fail the build. */
  static Optional<String> obstacleIn(Path folder) {
    // The JVM takes the first '=' as the end of the jar's path.
    if (folder.toString().contains("=")) {
      return Optional.of("a '='");
    }
    // Windows has files that its command lines cannot name.
    return Platform.ENCODING.newEncoder().canEncode(folder.toString())
        ? Optional.empty()
        : Optional.of("a character that " + Platform.ENCODING + " lacks");
  }

  public void fill(Properties settings) throws IOException {
    Files.createDirectories(folder);
    Folders.extract(JAR, folder.resolve(JAR));
    Folders.store(settings, folder.resolve(SETTINGS));
  }

  /** Has the agent leave its notices here for {@link #takeNotices}, and print none. */
  void expectNotices(Properties settings) {
    settings.setProperty(Keys.NOTICES, folder.toString());
  }

  List<String> takeNotices() throws IOException {
    List<String> notices = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.notice")) {
      for (Path file : files) {
        String notice = Files.readString(file);
        Files.delete(file);
        notices.add(notice);
      }
    }
    return notices;
  }

  boolean isFilled() {
    return Files.exists(folder.resolve(SETTINGS));
  }

  /** The JVM reads an agent's argument as UTF-8 whatever the locale is, so it is kept to ASCII. */
  public String flag() {
    String argument =
        URLEncoder.encode(folder.resolve(SETTINGS).toString(), StandardCharsets.UTF_8);
    return "-javaagent:" + folder.resolve(JAR) + "=" + argument;
  }
}
