package dev.smartfl.internal.integration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;

/** What a user would type in a project's folder. */
final class Command {
  static final String MAVEN_PLUGIN = "dev.smartfl:smartfl-maven-plugin:" + Project.VERSION;
  static final String LOCATE = MAVEN_PLUGIN + ":locate";
  static final String INIT_SCRIPT =
      "--init-script=" + Path.of("../gradle-plugin/smartfl.init.gradle").toAbsolutePath();

  // Two builds at a time fill two cores. Gradle builds take turns, to share one daemon.
  private static final Semaphore CORES = new Semaphore(2, true);
  private static final Semaphore GRADLE_DAEMON = new Semaphore(1, true);
  private static final List<Semaphore> ANY_BUILD = List.of(CORES);
  private static final List<Semaphore> GRADLE_BUILD = List.of(GRADLE_DAEMON, CORES);

  /** Otherwise two builds of Maven 3.8 that need the same jar download it into one file. */
  private static final String OWN_DOWNLOADS = "-Daether.connector.resumeDownloads=false";

  private final Project project;
  private final List<Semaphore> needs;
  private final Path reportFolder;
  private final List<String> words = new ArrayList<>();
  private final Map<String, String> environment = new HashMap<>();
  private Path temporaryFolder;
  private boolean inTerminal;
  private boolean isBuildTool = true;
  private boolean experiments;

  private Command(Project project, List<Semaphore> needs, String reportFolder) {
    this.project = project;
    this.needs = needs;
    this.reportFolder = project.root().resolve(reportFolder);
    temporaryFolder = Footprint.temporaryFolder(project);
  }

  static Command of(Project project, String... words) {
    Command command = new Command(project, ANY_BUILD, "build/smartfl");
    command.isBuildTool = false;
    return command.with(words);
  }

  static Command maven(Project project, String mvn) {
    return new Command(project, ANY_BUILD, "target/smartfl")
        .with(mvn, "--no-transfer-progress", OWN_DOWNLOADS);
  }

  /** Uses the daemon of all tests. Every such build also checks that nothing deprecated is used. */
  static Command gradle(Project project, String gradle) {
    Command command = new Command(project, GRADLE_BUILD, "build/reports/smartfl");
    command.temporaryFolder = GradleDaemon.TEMPORARY_FOLDER;
    return command
        .with(gradle, "--warning-mode=fail")
        .with(GradleDaemon.arguments(jvmOptions(command.temporaryFolder)));
  }

  /** Its daemon has the test's temporary folder, and ends with the build. */
  static Command gradle8(Project project) {
    return new Command(project, GRADLE_BUILD, "build/reports/smartfl")
        .with(
            Tools.gradle8(),
            "--no-daemon",
            GradleDaemon.jvmArguments(jvmOptions(Footprint.temporaryFolder(project))));
  }

  /** The command for an untouched build in "Maven" or "Gradle". */
  static Command locateWith(String tool, Project project) {
    return tool.equals("Maven")
        ? maven(project, Tools.MAVEN_ON_PATH).with("-B", LOCATE)
        : gradle(project, Tools.GRADLE).with(INIT_SCRIPT, "smartfl");
  }

  /** {@code smartfl run}, with the report in the given folder. */
  static Command smartfl(Project project, String out) {
    Command command = new Command(project, ANY_BUILD, out);
    command.isBuildTool = false;
    return command
        .with(Tools.java(Tools.CURRENT_JDK))
        .with(jvmOptions(Footprint.temporaryFolder(project)).toArray(String[]::new))
        .with("-jar", Tools.SMARTFL_JAR, "run", "--out", out);
  }

  Command with(String... arguments) {
    words.addAll(List.of(arguments));
    return this;
  }

  Command withVariable(String name, Object value) {
    environment.put(name, value.toString());
    return this;
  }

  /** Experiments take most of a red build's time, so Maven and Gradle make them only on request. */
  Command withExperiments() {
    experiments = true;
    return this;
  }

  Command inTerminal() {
    inTerminal = true;
    return withVariable("TERM", "xterm");
  }

  Build run() throws IOException, InterruptedException {
    try (RunningBuild build = start()) {
      return build.finish();
    }
  }

  RunningBuild start() throws IOException {
    Files.createDirectories(Footprint.temporaryFolder(project));
    Files.createDirectories(temporaryFolder);
    // A project in Git has an edit, and reverting that counts as an experiment.
    if (isBuildTool && !experiments && !Files.exists(project.root().resolve(".git"))) {
      words.add(1, "-Dsmartfl.experiments=0");
    }
    ProcessBuilder builder = new ProcessBuilder(inTerminal ? underPseudoTerminal() : words);
    Map<String, String> variables = builder.directory(project.root().toFile()).environment();
    // Maven 4 turns to batch mode where CI is set.
    List.of("NO_COLOR", "CI", "MAVEN_ARGS").forEach(variables::remove);
    for (String name : List.of("MAVEN_OPTS", "GRADLE_OPTS")) {
      variables.merge(
          name,
          String.join(" ", jvmOptions(Footprint.temporaryFolder(project))),
          (given, ours) -> given + " " + ours);
    }
    variables.put("SHOP_PASSWORD", Footprint.SECRET);
    variables.putAll(environment);
    needs.forEach(Semaphore::acquireUninterruptibly);
    Runnable release = () -> needs.forEach(Semaphore::release);
    try {
      return new RunningBuild(project, builder, reportFolder, temporaryFolder, release);
    } catch (IOException e) {
      release.run();
      throw e;
    }
  }

  private static List<String> jvmOptions(Path temporaryFolder) {
    return List.of(
        // These builds are over before the optimising compiler could pay for itself.
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-Djava.io.tmpdir=" + temporaryFolder,
        "-Dshop.password=" + Footprint.SECRET);
  }

  private List<String> underPseudoTerminal() {
    String line = words.stream().map(word -> "'" + word + "'").collect(Collectors.joining(" "));
    return List.of("script", "-qec", "stty cols 200 rows 50; " + line, "/dev/null");
  }
}
