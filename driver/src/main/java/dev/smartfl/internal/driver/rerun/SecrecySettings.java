package dev.smartfl.internal.driver.rerun;

import dev.smartfl.internal.agent.protocol.Keys;
import dev.smartfl.internal.driver.LaunchRecord;
import dev.smartfl.internal.driver.options.Option;
import dev.smartfl.internal.driver.options.Request;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a rerun's agent what it may record of the values that its tests handle, and which files are
 * private. The agent cannot ask Git itself, since a rerun starts no process.
 */
final class SecrecySettings {
  /** A rerun records below the folder of the first JVM, whose name says when that started. */
  private static final Pattern FIRST_JVM = Pattern.compile(".*jvm-([0-9]{1,18})-.*");

  private static final Pattern SOURCE = Pattern.compile(".*\\.(java|kt|groovy|scala)");

  /** A class path may name any folder, however large. */
  private static final int MAX_FILES_OF_A_FOLDER = 100_000;

  private final Request request;
  private final List<Path> sourceFolders = new ArrayList<>();
  private final Map<Path, Set<Path>> originsByClassFolder = new HashMap<>();
  private @Nullable GitFiles cachedGit;

  SecrecySettings(Request request) {
    this.request = request;
    sourceFolders.addAll(request.sources());
    sourceFolders.addAll(request.testSources());
  }

  void addTo(Properties settings, LaunchRecord launch) {
    settings.setProperty(Keys.VALUES, request.options().get(Option.VALUES));
    Matcher firstJvm = FIRST_JVM.matcher(settings.getProperty(Keys.FOLDER, ""));
    long started = firstJvm.matches() ? Long.parseLong(firstJvm.group(1)) : Long.MAX_VALUE;
    settings.setProperty(Keys.TESTS_STARTED, Long.toString(started));

    Path project = request.projectRoot();
    GitFiles git = cachedGit == null ? GitFiles.around(project) : cachedGit;
    cachedGit = git;
    List<Path> classFolders =
        launch.libraries().stream()
            .filter(File::isDirectory)
            .map(File::toPath)
            .collect(Collectors.toList());
    List<Path> uncommitted = new ArrayList<>(git.uncommitted);
    if (git.repositories.isEmpty() && git.unreadable.isEmpty()) {
      uncommitted.add(project);
      uncommitted.addAll(classFolders);
    }
    LaunchRecord.putList(settings, Keys.PRIVACY_PREFIX + "PUBLIC", git.repositories);
    LaunchRecord.putList(settings, Keys.PRIVACY_PREFIX + "CREDENTIALS", uncommitted);
    List<Path> secret = new ArrayList<>(git.ignored);
    secret.addAll(git.unreadable);
    LaunchRecord.putList(settings, Keys.PRIVACY_PREFIX + "SECRET", secret);
    LaunchRecord.putList(settings, Keys.CLASS_FOLDER, classFolders);
    LaunchRecord.putList(settings, Keys.RESOURCE_FOLDER, resourceFolders(git, classFolders));
    LaunchRecord.putList(settings, Keys.IGNORED_SOURCE, ignoredSources(git));
  }

  /** The usual folders serve for jars, and for files below a folder that Git ignores as a whole. */
  private Set<Path> resourceFolders(GitFiles git, List<Path> classFolders) {
    Set<Path> folders = new TreeSet<>(git.resourceFolders);
    folders.addAll(sourceFolders);
    if (!git.unreadable.isEmpty()) {
      // Git has listed no resource folder there, so look where builds usually keep them.
      sourceFolders.forEach(folder -> folders.add(folder.resolveSibling("resources")));
    }
    if (!git.repositories.isEmpty()) {
      for (Path folder : classFolders) {
        folders.addAll(originsByClassFolder.computeIfAbsent(folder, it -> originsOf(git, it)));
      }
    }
    return folders;
  }

  /** The folders that have a file with the same relative path as a class folder's resource. */
  private Set<Path> originsOf(GitFiles git, Path classFolder) {
    return filesIn(classFolder).stream()
        .filter(file -> !file.toString().endsWith(".class"))
        .flatMap(file -> git.foldersWith(classFolder.relativize(file)).stream())
        .collect(Collectors.toSet());
  }

  /** A source folder that Git ignores as a whole holds generated code, which does not count. */
  private List<Path> ignoredSources(GitFiles git) {
    return git.ignored.stream()
        .filter(
            it ->
                sourceFolders.stream()
                    .anyMatch(folder -> it.startsWith(folder) && !it.equals(folder)))
        .flatMap(it -> filesIn(it).stream())
        .filter(file -> SOURCE.matcher(file.toString()).matches() && Files.isReadable(file))
        .collect(Collectors.toList());
  }

  private static List<Path> filesIn(Path folder) {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.limit(MAX_FILES_OF_A_FOLDER)
          .filter(Files::isRegularFile)
          .collect(Collectors.toList());
    } catch (IOException | UncheckedIOException e) {
      // The agent then finds no original for a copy, and takes the copy for a secret.
      return List.of();
    }
  }
}
