package dev.smartfl.internal.agent;

import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.TestRun;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Supplier;

/**
 * Observes how this JVM was launched, so that the driver can launch another like it. The record can
 * hold secrets, so it goes to the user's private folder, and only once a test has failed.
 */
final class Launch {
  private final Settings settings;
  private final File file;
  private final String javaHome = System.getProperty("java.home");
  private final String workingFolder = new File("").getAbsolutePath();
  private final ClassPath classPath = ClassPath.atStartUp();
  private final Map<String, String> initialProperties = systemProperties();
  private Map<String, String> propertiesBeforeTests;
  private Supplier<Map<String, String>> configuration;
  private boolean saved;

  Launch(Settings settings, String jvmName) {
    this.settings = settings;
    this.file = new File(settings.text("launchFolder"), jvmName + ".properties");
  }

  /** Only the first call counts: what tests set later is not the build's doing. */
  synchronized void noteSystemProperties() {
    if (propertiesBeforeTests == null) {
      propertiesBeforeTests = systemProperties();
    }
  }

  synchronized void noteConfiguration(Supplier<Map<String, String>> parameters) {
    if (configuration == null) {
      configuration = parameters;
    }
  }

  synchronized void saveOnce(TestRun test, Journal journal) {
    if (saved) {
      return;
    }
    saved = true;
    try {
      Properties launch = describe(test);
      try (OutputStream out = new FileOutputStream(file)) {
        launch.store(out, null);
      }
    } catch (IOException | RuntimeException | LinkageError e) {
      journal.gap("no-launch-record", "How the test JVM was launched could not be saved: " + e);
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
