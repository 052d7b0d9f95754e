package dev.smartfl.internal.driver.rerun;

import dev.smartfl.internal.agent.protocol.Keys;
import dev.smartfl.internal.agent.protocol.Replies;
import dev.smartfl.internal.driver.Folders;
import dev.smartfl.internal.driver.LaunchRecord;
import dev.smartfl.internal.driver.Platform;
import dev.smartfl.internal.driver.rerun.JvmException.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Collectors;

/**
 * The sandbox of one recorded JVM's reruns. It starts with only a private temporary folder, which
 * is all that most tests need. An agent that meets a further need says so and stops, and every
 * later JVM is given what it asked for.
 */
final class Sandbox {
  /** Each further file costs a new JVM, and mutated code may write anywhere. */
  private static final int MAX_WANTED_FILES = 8;

  private final Path workingFolder;
  private final Path root;
  private final List<Path> ownFolders = new ArrayList<>();
  private final List<Path> wanted = new ArrayList<>();
  private boolean hasCopy;
  private boolean hasNativeCode;
  private boolean omitsListeners;

  /** The project's files and folders that were not copied for the latest JVM. */
  private List<Path> uncopied = List.of();

  /** Takes the folders that smartfl itself writes to. */
  Sandbox(Path projectRoot, Path workingFolder, Collection<Path> ownFolders) throws IOException {
    this.workingFolder = workingFolder.toRealPath();
    Path project = checkoutAround(realPathOf(projectRoot));
    root = this.workingFolder.startsWith(project) ? project : checkoutAround(this.workingFolder);
    for (Path folder : ownFolders) {
      this.ownFolders.add(realPathOf(folder));
    }
  }

  /** Tests often read files from above the build's own root. */
  private static Path checkoutAround(Path folder) {
    for (Path outer = folder; outer.getParent() != null; outer = outer.getParent()) {
      if (Files.exists(outer.resolve(".git"))) {
        return outer;
      }
    }
    return folder;
  }

  private static Path realPathOf(Path path) throws IOException {
    return Files.exists(path) || path.getParent() == null
        ? path.toRealPath()
        : realPathOf(path.getParent()).resolve(path.getFileName());
  }

  /** A number that grows whenever the sandbox has been extended. */
  int version() {
    return wanted.size() + (hasCopy ? 1 : 0) + (hasNativeCode ? 1 : 0) + (omitsListeners ? 1 : 0);
  }

  /**
   * Turns an agent's problem into one for the core, and meets the need if it is one.
   *
   * @param version that of this sandbox when the agent's JVM started
   */
  JvmException handle(String problem, int version) {
    JvmException restart = new JvmException(Kind.RESTART, problem);
    if (problem.startsWith(Replies.NEEDS) && version < version()) {
      // The sandbox has grown since that JVM started, perhaps in the very way that it needs.
      return restart;
    }
    if (problem.startsWith(Replies.NEEDS_COPY)) {
      String file = problem.substring(Replies.NEEDS_COPY.length());
      return want(file) ? restart : new JvmException(Kind.VIOLATION, "wrote to " + file);
    }
    if (problem.startsWith(Replies.NEEDS_NATIVE)) {
      // What native code writes cannot be redirected once it has begun.
      hasNativeCode = true;
      hasCopy = canCopy();
      return restart;
    }
    if (problem.equals(Replies.NEEDS_SILENCE)) {
      omitsListeners = true;
      return restart;
    }
    return problem.startsWith(Replies.REACHED)
        ? new JvmException(Kind.VIOLATION, problem.substring(Replies.REACHED.length()))
        : new JvmException(problem);
  }

  private boolean canCopy() {
    return root.getParent() != null && wanted.size() < MAX_WANTED_FILES;
  }

  /** Returns whether the next JVM will be able to write there. */
  private boolean want(String name) {
    Path file;
    try {
      file = Path.of(name);
    } catch (InvalidPathException e) {
      return false;
    }
    boolean isOwn = ownFolders.stream().anyMatch(file::startsWith);
    boolean isProjects = file.startsWith(root) && !isOwn;
    // Of smartfl's own files, tests write to the reverted classes, which a copy holds in place.
    boolean helps =
        hasCopy ? isProjects && uncopied.stream().anyMatch(file::startsWith) : isProjects || isOwn;
    if (!helps || !canCopy() || wanted.contains(file)) {
      return false;
    }
    if (isProjects) {
      wanted.add(file);
    }
    hasCopy = true;
    return true;
  }

  /** Whether the next JVM will find a substitute for this file or folder in its very place. */
  boolean substitutesInPlace(Path original) {
    try {
      return hasCopy && original.startsWith(root) && realPathOf(original).equals(original);
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * Makes a launch keep to a scratch folder.
   *
   * @param substitutes what is to stand in for some of the project's files and folders
   * @return arguments for the JVM, to follow the user's own
   */
  List<String> enclose(
      LaunchRecord launch,
      Properties settings,
      RerunEnvironment environment,
      Map<Path, Path> substitutes,
      Path scratch)
      throws IOException {
    Path recording = Path.of(settings.getProperty(Keys.FOLDER)).toRealPath();
    List<String> arguments = new ArrayList<>();
    List<Path> copyable = new ArrayList<>(hasCopy ? List.of() : List.of(root));
    if (hasCopy) {
      Map<Path, Path> inPlace = new LinkedHashMap<>(substitutes);
      inPlace.keySet().removeIf(original -> !substitutesInPlace(original));
      moveToCopy(launch, settings, environment, inPlace, scratch);
      copyable.addAll(uncopied);
      copyable.removeAll(ownFolders);
    } else {
      copyable.addAll(substitutes.values());
    }
    LaunchRecord.putList(settings, Keys.COPYABLE, canCopy() ? copyable : List.of());
    LaunchRecord.putList(settings, Keys.PRIVATE_FOLDER, List.of(scratch, recording));
    settings.setProperty(Keys.CHECKPOINT, scratch.resolve("checkpoint").toString());
    settings.setProperty(Keys.OMITS_LISTENERS, Boolean.toString(omitsListeners));

    String temporary = Files.createDirectory(scratch.resolve("tmp")).toString();
    settings.setProperty(Keys.PROPERTY_PREFIX + "java.io.tmpdir", temporary);
    arguments.add("-Djava.io.tmpdir=" + temporary);
    arguments.addAll(harmlessHelpers(launch, temporary));

    boolean isLinux = Platform.current().startsWith("linux");
    settings.setProperty(
        Keys.NATIVE_CODE, hasNativeCode ? "CONFINED" : isLinux ? "ON_REQUEST" : "REFUSED");
    if (hasNativeCode) {
      environment.set("TMPDIR", temporary);
      arguments.add(nativeAgent(scratch, recording));
    }
    return arguments;
  }

  private void moveToCopy(
      LaunchRecord launch,
      Properties settings,
      RerunEnvironment environment,
      Map<Path, Path> substitutes,
      Path scratch)
      throws IOException {
    Path folder = scratch.resolve("project").resolve(root.getFileName());
    // The temporary folder may lie in the checkout, where Git would list the copy among the edits.
    Files.writeString(scratch.resolve(".gitignore"), "*\n");
    ProjectCopy copy = new ProjectCopy(root, folder, ownFolders);
    copy.wantFolder(workingFolder);
    wanted.forEach(copy::want);
    copy.make(substitutes);
    uncopied = copy.uncopied();
    launch.relocate(copy::relocate, settings);
    launch.moveTo(copy.inCopy(workingFolder));
    environment.relocate(copy::relocate);
    settings.setProperty(Keys.PROJECT, root.toString());
    settings.setProperty(Keys.PROJECT_COPY, folder.toString());
    LaunchRecord.putList(settings, Keys.UNCOPIED, uncopied);
  }

  /** Arguments with which common libraries can start without reaching outside the sandbox. */
  private static List<String> harmlessHelpers(LaunchRecord launch, String temporary) {
    // Mockito and its like would start a process, to attach this jar to the running JVM.
    List<String> arguments =
        launch.libraries().stream()
            .filter(jar -> jar.getPath().matches("[^=]*byte-buddy-agent[^=/\\\\]*\\.jar"))
            .limit(1)
            .map(jar -> "-javaagent:" + jar)
            .collect(Collectors.toCollection(ArrayList::new));
    // JNA would unpack its library into the user's cache.
    if (launch.libraries().stream().anyMatch(jar -> jar.getName().startsWith("jna-"))) {
      arguments.add("-Djna.tmpdir=" + temporary);
    }
    return arguments;
  }

  /** The core's library is an agent too, which has the kernel confine the JVM that loads it. */
  private static String nativeAgent(Path scratch, Path recording) throws IOException {
    String name = System.mapLibraryName("smartfl");
    Path library =
        Folders.extract("native/" + Platform.current() + "/" + name, scratch.resolve(name));
    return "-agentpath:" + library + "=" + scratch + "\n" + recording;
  }
}
