package dev.smartfl.internal.driver;

import dev.smartfl.internal.agent.protocol.Keys;
import dev.smartfl.internal.compiler.TestJvm;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** How a test JVM was launched, as its agent saved it in the {@link PrivateFolder}. */
public final class LaunchRecord {
  /**
   * The arguments that a rerun does not get: coverage agents (ours too), debuggers, reactions to a
   * crash, and whatever would overwrite the first run's files.
   */
  private static final Pattern LEFT_OUT =
      Pattern.compile(
          "-javaagent:([^=]*[/\\\\])?[^=/\\\\]*(smartfl-agent|jacoco|coverage|kover|idea_rt|debugger)"
              + "[^=/\\\\]*(=.*)?|-agentlib:jdwp.*|-Xrunjdwp.*|-Xdebug|-Xlog.*"
              + "|-XX:StartFlightRecording.*|-XX:\\+HeapDumpOnOutOfMemoryError"
              + "|-XX:On(OutOfMemory)?Error=.*|-XX:\\+(Exit|Crash)OnOutOfMemoryError"
              + "|-XX:ArchiveClassesAtExit.*|-Djdk\\.module\\.main=.*"
              // On Java 8, Gradle's security manager would read a class path from standard input.
              + "|-Djava\\.security\\.manager=worker\\.org\\.gradle.*",
          Pattern.DOTALL);

  private static final Pattern MODULES =
      Pattern.compile("--(?:module-path|patch-module=[^=]*)=(.+)");

  private final Properties values = new Properties();

  private LaunchRecord() {}

  private static Path fileFor(Path jvmFolder) {
    return PrivateFolder.path().resolve(jvmFolder.getFileName() + ".properties");
  }

  public static boolean exists(Path jvmFolder) {
    return Files.isRegularFile(fileFor(jvmFolder));
  }

  public static void delete(Path jvmFolder) {
    Folders.deleteIfPossible(fileFor(jvmFolder));
  }

  public static LaunchRecord read(Path jvmFolder) throws IOException, SmartflException {
    PrivateFolder.open();
    LaunchRecord record = new LaunchRecord();
    try (InputStream in = Files.newInputStream(fileFor(jvmFolder))) {
      record.values.load(in);
    }
    return record;
  }

  /** One of the settings that the JVM's agent was given, or "". */
  public String setting(String key) {
    return values.getProperty(key, "");
  }

  public String javaCommand() {
    return Path.of(values.getProperty(Keys.JAVA_HOME), "bin", "java").toString();
  }

  public boolean acceptsArgumentFiles() {
    return !values.getProperty(Keys.JAVA_VERSION).startsWith("1.");
  }

  public File workingFolder() {
    return new File(values.getProperty(Keys.WORKING_FOLDER));
  }

  public static boolean isLeftOut(String argument) {
    return LEFT_OUT.matcher(argument).matches();
  }

  /** The arguments that a rerun takes over. The class path is not among them. */
  public List<String> jvmArguments() {
    List<String> arguments = list(Keys.ARGUMENT);
    arguments.removeIf(LaunchRecord::isLeftOut);
    String mainModule = values.getProperty(Keys.MAIN_MODULE);
    if (!mainModule.isEmpty()) {
      arguments.add("--add-modules=" + mainModule);
    }
    return arguments;
  }

  public List<String> classPath() {
    return list(Keys.CLASS_PATH);
  }

  /** The class path, and the modules as if they were on it. */
  public List<File> libraries() {
    List<String> entries = new ArrayList<>();
    for (String argument : list(Keys.ARGUMENT)) {
      Matcher modules = MODULES.matcher(argument);
      if (modules.matches()) {
        entries.addAll(List.of(modules.group(1).split(File.pathSeparator, -1)));
      }
    }
    entries.addAll(classPath());
    Path base = workingFolder().toPath();
    return entries.stream().map(entry -> base.resolve(entry).toFile()).collect(Collectors.toList());
  }

  public TestJvm testJvm() {
    String version = values.getProperty(Keys.JAVA_VERSION);
    return new TestJvm(
        Path.of(values.getProperty(Keys.JAVA_HOME)),
        Integer.parseInt(version.substring(version.indexOf('.') + 1)),
        libraries().stream().map(File::toPath).collect(Collectors.toList()),
        list(Keys.CLASSES).stream().map(Path::of).collect(Collectors.toList()),
        list(Keys.TEST_CLASSES).stream().map(Path::of).collect(Collectors.toList()));
  }

  /** Changes each of the {@link #libraries} in this record, and in no stored one. */
  public void replaceLibraries(UnaryOperator<Path> replacement) {
    UnaryOperator<String> replaced =
        entry -> replacement.apply(workingFolder().toPath().resolve(entry)).toString();
    List<String> arguments = list(Keys.ARGUMENT);
    for (int i = 0; i < arguments.size(); i++) {
      Matcher modules = MODULES.matcher(arguments.get(i));
      if (modules.matches()) {
        Stream<String> entries = Stream.of(modules.group(1).split(File.pathSeparator, -1));
        String path = entries.map(replaced).collect(Collectors.joining(File.pathSeparator));
        values.setProperty(
            Keys.ARGUMENT + "." + i, arguments.get(i).substring(0, modules.start(1)) + path);
      }
    }
    putOriginalsLast();
    putList(
        values, Keys.CLASS_PATH, classPath().stream().map(replaced).collect(Collectors.toList()));
  }

  /** A jar's manifest may name the class path's originals, which must follow their copies. */
  private void putOriginalsLast() {
    if (Boolean.parseBoolean(values.getProperty(Keys.STARTS_WITH_MANIFEST_JAR))) {
      List<String> classPath = classPath();
      classPath.add(classPath.remove(0));
      putList(values, Keys.CLASS_PATH, classPath);
      values.remove(Keys.STARTS_WITH_MANIFEST_JAR);
    }
  }

  /** Rewrites the paths that a test can see, in this record and in a rerun's settings. */
  public void relocate(UnaryOperator<String> relocation, Properties rerunSettings) {
    putOriginalsLast();
    for (Properties properties : List.of(values, rerunSettings)) {
      for (String key : properties.stringPropertyNames()) {
        if (key.matches("(?s)(argument|classPath|property|condition)\\..*")) {
          properties.setProperty(key, relocation.apply(properties.getProperty(key)));
        }
      }
    }
  }

  public void moveTo(Path workingFolder) {
    values.setProperty(Keys.WORKING_FOLDER, workingFolder.toString());
  }

  /** The checksum of each environment variable with its value, by the checksum of its name. */
  public Map<String, String> variableChecksums() {
    Map<String, String> checksums = new HashMap<>();
    for (String pair : list(Keys.VARIABLE)) {
      String[] parts = pair.split(" ", 2);
      checksums.put(parts[0], parts[1]);
    }
    return checksums;
  }

  /** Computes the salted checksum in the same way as the agent. */
  public String checksum(String text) {
    CRC32 checksum = new CRC32();
    checksum.update((values.getProperty(Keys.SALT) + text).getBytes(StandardCharsets.UTF_8));
    return Long.toHexString(checksum.getValue());
  }

  /** The settings for the agent of a rerun that records into a folder. */
  public Properties rerunSettings(Path folder) {
    Properties settings = (Properties) values.clone();
    settings.setProperty(Keys.RERUN, "true");
    settings.setProperty(Keys.FOLDER, folder.toString());
    return settings;
  }

  /**
   * Stores a list as the agent reads one, under the keys {@code key.0}, {@code key.1} and so on.
   */
  public static void putList(Properties settings, String key, Collection<?> items) {
    int index = 0;
    for (Object item : items) {
      settings.setProperty(key + "." + index++, item.toString());
    }
  }

  private List<String> list(String key) {
    List<String> items = new ArrayList<>();
    while (values.containsKey(key + "." + items.size())) {
      items.add(values.getProperty(key + "." + items.size()));
    }
    return items;
  }
}
