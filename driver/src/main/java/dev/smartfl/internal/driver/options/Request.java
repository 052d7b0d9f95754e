package dev.smartfl.internal.driver.options;

import dev.smartfl.internal.compiler.Compilation;
import java.io.File;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What locating reads and where it writes. It keeps files, since a path is not serializable. */
public final class Request implements Serializable {
  private static final long serialVersionUID = 1L;

  private final File projectRoot;
  private final File reportFolder;
  private final LinkedHashSet<File> recordings = new LinkedHashSet<>();
  private final LinkedHashSet<File> sources = new LinkedHashSet<>();
  private final LinkedHashSet<File> testSources = new LinkedHashSet<>();
  private final LinkedHashSet<File> classes = new LinkedHashSet<>();
  private final HashMap<String, Map<String, String>> environmentByJvm = new HashMap<>();
  private final ArrayList<Compilation> compilations = new ArrayList<>();
  private final TreeSet<String> encodings = new TreeSet<>();
  private Options options;
  private FrontEnd frontEnd = FrontEnd.COMMAND_LINE;
  private int shards;
  private boolean usesColour;

  /** Source paths in the reports are relative to {@code projectRoot}. */
  public Request(Path projectRoot, Path reportFolder, Options options) {
    this.projectRoot = absolute(projectRoot);
    this.reportFolder = absolute(reportFolder);
    this.options = options;
  }

  public Path projectRoot() {
    return projectRoot.toPath();
  }

  public Path reportFolder() {
    return reportFolder.toPath();
  }

  public Options options() {
    return options;
  }

  public void hideValues() {
    options = options.with(Option.VALUES, "false");
  }

  public Request frontEnd(FrontEnd used) {
    frontEnd = used;
    return this;
  }

  public FrontEnd frontEnd() {
    return frontEnd;
  }

  /** Adds a folder with recordings in or below it. */
  public Request addRecording(Path folder) {
    recordings.add(absolute(folder));
    return this;
  }

  public List<Path> recordings() {
    return paths(recordings);
  }

  public Request addSources(Collection<Path> folders) {
    folders.forEach(folder -> sources.add(absolute(folder)));
    return this;
  }

  public List<Path> sources() {
    return paths(sources);
  }

  public Request addTestSources(Collection<Path> folders) {
    folders.forEach(folder -> testSources.add(absolute(folder)));
    return this;
  }

  public List<Path> testSources() {
    return paths(testSources);
  }

  /** Names class folders that no build has just brought up to date, to tell stale classes. */
  public Request addClasses(Collection<Path> folders) {
    folders.forEach(folder -> classes.add(absolute(folder)));
    return this;
  }

  public List<Path> classes() {
    return paths(classes);
  }

  /** Adds the variables that test JVMs have sent, by the name of each JVM's folder. */
  public void addEnvironments(Map<String, Map<String, String>> byJvm) {
    environmentByJvm.putAll(byJvm);
  }

  public Optional<Map<String, String>> environmentOf(Path jvmFolder) {
    return Optional.ofNullable(environmentByJvm.get(jvmFolder.getFileName().toString()));
  }

  /** Tells how the build compiles, so that patches and reverted edits are compiled alike. */
  public void addCompilation(Compilation known) {
    compilations.add(known);
  }

  public List<Compilation> compilations() {
    return compilations;
  }

  /** Takes the encoding that each module declares for its sources, or "" where it declares none. */
  public Request addEncodings(Collection<String> names) {
    names.stream().filter(name -> !name.isEmpty()).map(Request::usualName).forEach(encodings::add);
    return this;
  }

  private static String usualName(String encoding) {
    try {
      return Charset.forName(encoding).name();
    } catch (IllegalArgumentException unknownToThisJava) {
      return encoding;
    }
  }

  /** The one encoding that the build declares. Without it, sources are read as UTF-8. */
  public Optional<String> encoding() {
    return encodings.size() == 1 ? Optional.of(encodings.first()) : Optional.empty();
  }

  /** What to tell the user if the modules declare several encodings. */
  public Optional<String> encodingProblem() {
    if (encodings.size() < 2) {
      return Optional.empty();
    }
    return Optional.of(
        "The modules declare different encodings ("
            + String.join(", ", encodings)
            + "), so the report reads all sources as UTF-8.");
  }

  /** Has the report say so if the recordings are of fewer test runs than this. */
  public Request expectShards(int count) {
    shards = count;
    return this;
  }

  public int shards() {
    return shards;
  }

  /** Lets the text for the console hold ANSI colours. */
  public Request useColour(boolean isWanted) {
    usesColour = isWanted;
    return this;
  }

  public boolean usesColour() {
    return usesColour;
  }

  private static File absolute(Path path) {
    return path.toAbsolutePath().normalize().toFile();
  }

  private static List<Path> paths(Collection<File> files) {
    return files.stream().map(File::toPath).collect(Collectors.toList());
  }
}
