package dev.smartfl.internal.agent.launch;

import dev.smartfl.internal.agent.framework.FrameworkConfig;
import dev.smartfl.internal.agent.journal.GapKind;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.TestRun;
import dev.smartfl.internal.agent.protocol.Keys;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Observes how this JVM was launched, so that the driver can launch another like it. The record can
 * hold secrets, so it goes to the user's private folder, and only if a rerun may need it.
 */
public final class LaunchRecorder {
  /** System properties that differ between the forks of one test run, or that the JVM sets late. */
  private static final List<String> PER_FORK_PROPERTIES =
      Arrays.asList(
          "sun.java.command",
          "java.class.path",
          "user.timezone",
          "sun.nio.ch.bugLevel",
          "surefire.real.class.path",
          "org.gradle.test.worker");

  private final Settings settings;
  private final FrameworkConfig config;
  private final Journal journal;
  private final String jvmName;
  private final File file;
  private final Environment environment;
  private final String javaHome = System.getProperty("java.home");
  private final String workingFolder = new File("").getAbsolutePath();
  private final ClassPath classPath = ClassPath.atStartUp();
  private final Map<String, String> initialProperties = systemProperties();
  private volatile @Nullable Map<String, String> propertiesBeforeTests;

  private boolean hasSeenTest;

  /** How many entries of the configuration the saved record has, or -1 before it is saved. */
  private int savedConfigSize = -1;

  private @Nullable TestRun savedFor;
  private volatile boolean isNeeded;

  public LaunchRecorder(
      Settings settings, FrameworkConfig config, String jvmName, Journal journal) {
    this.journal = journal;
    this.settings = settings;
    this.config = config;
    this.jvmName = jvmName;
    this.environment = new Environment(settings);
    this.file = new File(settings.text(Keys.LAUNCH_FOLDER), jvmName + ".properties");
  }

  /** Returns the system properties as they were at the first call, before tests set their own. */
  public Map<String, String> noteSystemProperties() {
    if (propertiesBeforeTests == null) {
      propertiesBeforeTests = systemProperties();
    }
    return propertiesBeforeTests;
  }

  /**
   * Writes the launch's key to the journal. If another module's test may yet fail, one JVM of each
   * launch keeps its record, so that its passing tests can be traced.
   */
  public synchronized void noteFirstTest(TestRun test) {
    if (hasSeenTest) {
      return;
    }
    hasSeenTest = true;
    String key = key(test);
    String claims = settings.text(Keys.LAUNCH_CLAIMS);
    journal.launchedAs(key, !claims.isEmpty(), settings.text(Keys.SHARD));
    try {
      if (!claims.isEmpty() && new File(claims, "launch-" + key).createNewFile()) {
        keep(test);
      }
    } catch (IOException | SecurityException e) {
      // Only this launch's passing tests go untraced.
    }
  }

  /** A checksum of all that a test may notice of its JVM. JVMs with one key can share tests. */
  private String key(TestRun test) {
    List<String> parts = classPath.lastingPartWith(test.frameworkLoader, test.contextLoader);
    Collections.addAll(parts, javaHome, workingFolder);
    parts.addAll(environment.checksums());
    for (String argument : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
      if (!argument.startsWith("-D")) {
        parts.add(argument);
      }
    }
    Map<String, String> properties = new TreeMap<>(noteSystemProperties());
    properties.keySet().removeAll(PER_FORK_PROPERTIES);
    parts.add(properties.toString());
    parts.add(config.group(FrameworkConfig.PLATFORM_PARAMETERS).toString());
    return settings.checksum(String.join("\n", parts));
  }

  public void keep(TestRun test) {
    isNeeded = true;
    save(test);
  }

  /** Saves the record for a test that may never finish. */
  public synchronized void save(TestRun test) {
    // Without its folder the recording has been given up, and nobody would delete the record.
    if (savedConfigSize == config.count() || !new File(settings.folder(), jvmName).isDirectory()) {
      return;
    }
    savedConfigSize = config.count();
    savedFor = savedFor == null ? test : savedFor;
    if (settings.text(Keys.LAUNCH_FOLDER).isEmpty()) {
      noteLoss("smartfl's temporary folder is not writable, or not private to this user");
      return;
    }
    try {
      Properties launch = describe(savedFor);
      try (OutputStream out = new FileOutputStream(file)) {
        out.write(Settings.bytesOf(launch));
      }
    } catch (IOException | RuntimeException | LinkageError e) {
      file.delete();
      noteLoss(e.toString());
    }
  }

  private void noteLoss(String cause) {
    journal.gap(
        GapKind.NO_LAUNCH_RECORD,
        "No test can be rerun, because how its JVM was launched could not be saved ("
            + cause
            + "). Choose another temporary folder with -Djava.io.tmpdir.");
  }

  /** Deletes the record unless a test has failed or is unfinished. */
  public synchronized void jvmEnding(boolean hasFinished) {
    if (hasFinished && !isNeeded) {
      file.delete();
    } else if (savedFor != null && file.exists()) {
      // The record is saved again, since a suite's tear-down has become known only now.
      save(savedFor);
      environment.sendToDriver(jvmName);
    }
  }

  private Properties describe(TestRun test) {
    Properties launch = settings.copy();
    launch.setProperty(Keys.JAVA_HOME, javaHome);
    launch.setProperty(Keys.JAVA_VERSION, initialProperties.get("java.specification.version"));
    launch.setProperty(Keys.WORKING_FOLDER, workingFolder);
    launch.setProperty(Keys.MAIN_MODULE, initialProperties.getOrDefault("jdk.module.main", ""));
    launch.setProperty(Keys.ASSERTIONS, Boolean.toString(hasAssertions(test)));
    launch.setProperty(
        Keys.STARTS_WITH_MANIFEST_JAR, Boolean.toString(classPath.startsWithManifestJar()));
    putList(launch, Keys.ARGUMENT, ManagementFactory.getRuntimeMXBean().getInputArguments());
    putList(launch, Keys.VARIABLE, environment.checksums());
    putList(launch, Keys.CLASS_PATH, classPath.with(test.frameworkLoader, test.contextLoader));
    for (Map.Entry<String, String> property : noteSystemProperties().entrySet()) {
      if (!property.getValue().equals(initialProperties.get(property.getKey()))) {
        launch.setProperty(Keys.PROPERTY_PREFIX + property.getKey(), property.getValue());
      }
    }
    // Surefire rewrites this property without the launcher and engines that it added.
    launch.remove(Keys.PROPERTY_PREFIX + "java.class.path");
    config
        .group("")
        .forEach((key, value) -> launch.setProperty(Keys.CONDITION_PREFIX + key, value));
    return launch;
  }

  /** Surefire enables assertions on the class loader, with no JVM flag to observe. */
  private static boolean hasAssertions(TestRun test) {
    try {
      return Class.forName(test.id.className, false, test.contextLoader).desiredAssertionStatus();
    } catch (ClassNotFoundException | LinkageError e) {
      return false;
    }
  }

  private static void putList(Properties launch, String key, List<String> items) {
    for (int i = 0; i < items.size(); i++) {
      launch.setProperty(key + "." + i, items.get(i));
    }
  }

  private static Map<String, String> systemProperties() {
    Properties properties = System.getProperties();
    Map<String, String> copy = new HashMap<>();
    for (String name : properties.stringPropertyNames()) {
      copy.put(name, properties.getProperty(name, ""));
    }
    return copy;
  }
}
