package dev.smartfl.internal.agent;

import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.TestRun;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Supplier;
import java.util.zip.CRC32;

/**
 * Observes how this JVM was launched, so that the driver can launch another like it. The record can
 * hold secrets, so it goes to the user's private folder, and only if a rerun may need it.
 */
final class Launch {
  private final Settings settings;
  private final Journal journal;
  private final String jvmName;
  private final File file;
  private final Environment environment;
  private final String javaHome = System.getProperty("java.home");
  private final String workingFolder = new File("").getAbsolutePath();
  private final ClassPath classPath = ClassPath.atStartUp();
  private final Map<String, String> initialProperties = systemProperties();
  private volatile Map<String, String> propertiesBeforeTests;
  private Supplier<Map<String, String>> configuration;
  private boolean hasSeenTest;
  private boolean saved;
  private volatile boolean isNeeded;

  Launch(Settings settings, String jvmName, Journal journal) {
    this.journal = journal;
    this.settings = settings;
    this.jvmName = jvmName;
    this.environment = new Environment(settings);
    this.file = new File(settings.text("launchFolder"), jvmName + ".properties");
  }

  /** Only the first call counts: what tests set later is not the build's doing. */
  void noteSystemProperties() {
    if (propertiesBeforeTests == null) {
      propertiesBeforeTests = systemProperties();
    }
  }

  synchronized void noteConfiguration(Supplier<Map<String, String>> parameters) {
    if (configuration == null) {
      configuration = parameters;
    }
  }

  /** Where another module's test may yet fail, one JVM of each launch keeps its record. */
  synchronized void noteFirstTest(TestRun test) {
    if (hasSeenTest) {
      return;
    }
    hasSeenTest = true;
    String key = key(test);
    String claims = settings.text("launchClaims");
    journal.launchedAs(key, !claims.isEmpty());
    try {
      if (!claims.isEmpty() && new File(claims, "launch-" + key).createNewFile()) {
        keep(test);
      }
    } catch (IOException | SecurityException e) {
      // Only this launch's passing tests go untraced.
    }
  }

  /** A hash of what decides which tests a JVM can run. It leaves out whatever may be secret. */
  private String key(TestRun test) {
    List<String> parts = classPath.lastingPartWith(test.frameworkLoader, test.contextLoader);
    Collections.addAll(parts, javaHome, workingFolder, settings.text("folder"));
    CRC32 hash = new CRC32();
    hash.update(String.join("\n", parts).getBytes(StandardCharsets.UTF_8));
    return Long.toHexString(hash.getValue());
  }

  void keep(TestRun test) {
    isNeeded = true;
    save(test);
  }

  /** Saves the record for a test that may never finish. */
  synchronized void save(TestRun test) {
    // Without its folder the recording has been given up, and nobody would delete the record.
    if (saved || !new File(settings.folder(), jvmName).isDirectory()) {
      return;
    }
    saved = true;
    if (settings.text("launchFolder").isEmpty()) {
      noteLoss("smartfl's temporary folder is not writable, or not private to this user");
      return;
    }
    try {
      Properties launch = describe(test);
      try (OutputStream out = new FileOutputStream(file)) {
        launch.store(out, null);
      }
    } catch (IOException | RuntimeException | LinkageError e) {
      file.delete();
      noteLoss(e.toString());
    }
  }

  private void noteLoss(String cause) {
    journal.gap(
        "no-launch-record",
        "No test can be rerun, because how its JVM was launched could not be saved ("
            + cause
            + "). Choose another temporary folder with -Djava.io.tmpdir.");
  }

  /** Takes whether every test has finished. One that has not may need the record. */
  void jvmEnding(boolean hasFinished) {
    if (hasFinished && !isNeeded) {
      file.delete();
    } else if (file.exists()) {
      environment.sendToDriver(jvmName);
    }
  }

  private Properties describe(TestRun test) {
    noteSystemProperties();
    Properties launch = settings.copy();
    launch.setProperty("javaHome", javaHome);
    launch.setProperty("javaVersion", initialProperties.get("java.specification.version"));
    launch.setProperty("workingFolder", workingFolder);
    launch.setProperty("mainModule", initialProperties.getOrDefault("jdk.module.main", ""));
    launch.setProperty("assertions", Boolean.toString(hasAssertions(test)));
    putList(launch, "argument", ManagementFactory.getRuntimeMXBean().getInputArguments());
    putList(launch, "variable", environment.checksums());
    putList(launch, "classPath", classPath.with(test.frameworkLoader, test.contextLoader));
    for (Map.Entry<String, String> property : propertiesBeforeTests.entrySet()) {
      if (!property.getValue().equals(initialProperties.get(property.getKey()))) {
        launch.setProperty("property." + property.getKey(), property.getValue());
      }
    }
    // Surefire rewrites it without the launcher and engines that it added.
    launch.remove("property.java.class.path");
    Map<String, String> parameters =
        configuration == null ? Collections.emptyMap() : configuration.get();
    for (Map.Entry<String, String> parameter : parameters.entrySet()) {
      launch.setProperty("configuration." + parameter.getKey(), parameter.getValue());
    }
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
