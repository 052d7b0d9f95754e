package dev.smartfl.internal.driver.recording;

import dev.smartfl.internal.agent.protocol.Keys;
import dev.smartfl.internal.driver.PrivateFolder;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.options.Option;
import dev.smartfl.internal.driver.options.Options;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;
import java.util.UUID;

/** Readies the agent that records the user's own test run. */
public final class AgentSetup {
  public static final String FOLDER = "smartfl-agent";

  /** Set if the recording was started with {@code values} off. A later locate must obey that. */
  public static final String HIDES_VALUES = "hidesValues";

  private final Properties settings = new Properties();
  private final RecordedCode code;

  /** The recordings of one build have the same {@code shard}. */
  public AgentSetup(RecordedCode code, Options options, UUID shard) {
    this.code = code;
    settings.setProperty(Keys.LAUNCH_FOLDER, launchFolder());
    settings.setProperty(Keys.SALT, UUID.randomUUID().toString());
    settings.setProperty(Keys.SHARD, shard.toString());
    settings.setProperty(Keys.INCLUDES, options.get(Option.INCLUDES));
    settings.setProperty(Keys.EXCLUDES, options.get(Option.EXCLUDES));
    settings.setProperty(Keys.HANG_AFTER, options.get(Option.HANG_AFTER));
    settings.setProperty(HIDES_VALUES, Boolean.toString(!options.isOn(Option.VALUES)));
    settings.setProperty(Keys.LAUNCH_CLAIMS, "");
    RerunPatterns.store(options, settings);
    code.addTo(settings);
  }

  /** Returns "" if there is no private folder. Coverage then ranks alone, and a gap says why. */
  private static String launchFolder() {
    try {
      Path folder = PrivateFolder.open();
      PrivateFolder.sweep(folder);
      return folder.toString();
    } catch (SmartflException e) {
      return "";
    }
  }

  /** Places the agent for tests that this process waits for, and whose notices it passes on. */
  AgentFolder placeAttended(Path records, String inbox) throws IOException {
    Path agent = records.resolve(FOLDER);
    settings.setProperty(Keys.INBOX, inbox);
    // A green JVM keeps its launch record only if another module's failure may need its tests.
    if (code.mayHaveSeveralModules()) {
      settings.setProperty(Keys.LAUNCH_CLAIMS, agent.toString());
    }
    new AgentFolder(agent).expectNotices(settings);
    return place(records, records);
  }

  /** Puts the agent into {@code parent}, to record into {@code records}. */
  AgentFolder place(Path parent, Path records) throws IOException {
    Path folder = parent.resolve(FOLDER);
    Optional<String> obstacle = AgentFolder.obstacleIn(folder);
    if (obstacle.isPresent()) {
      throw new IOException(
          "the JVM cannot load an agent from " + folder + ", which has " + obstacle.get());
    }
    settings.setProperty(Keys.FOLDER, records.toString());
    AgentFolder agent = new AgentFolder(folder);
    agent.fill(settings);
    return agent;
  }
}
