package dev.smartfl.internal.driver.recording;

import dev.smartfl.internal.driver.Folders;
import dev.smartfl.internal.driver.LockFile;
import dev.smartfl.internal.driver.PrivateFolder;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.options.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;

/**
 * The folder where one session's JVMs record until its tests have ended. No other session uses it,
 * and in the {@link PrivateFolder} it is also out of the way of a build's clean.
 */
public final class PendingRecordings implements AutoCloseable {
  private static final String PREFIX = "pending-";
  private static final String ID = "[0-9a-f-]{36}";
  private static final String OWNER = "owner.lock";

  private final Path folder;

  /** A live session holds this lock, which tells its folder from one that a killed session left. */
  private final Optional<LockFile> owner;

  private final UUID shard = UUID.randomUUID();
  private final Map<String, String> flagByName = new HashMap<>();
  private final Optional<EnvironmentInbox> inbox;
  private final HangWatch hangs;

  /** Also removes what killed runs with the same report folder have left in {@code parent}. */
  public PendingRecordings(Path parent, Path reportFolder, Consumer<String> console)
      throws IOException {
    removeOrphans(parent, reportFolder);
    folder = Files.createDirectories(parent.resolve(prefixFor(reportFolder) + UUID.randomUUID()));
    owner = lockOf(folder);
    inbox = EnvironmentInbox.open();
    hangs = new HangWatch(console);
  }

  public static void removeOrphans(Path parent, Path reportFolder) throws IOException {
    for (Path other : Folders.find(parent, 1, prefixFor(reportFolder) + ID)) {
      removeIfOrphaned(other);
    }
  }

  private static String prefixFor(Path reportFolder) {
    return PREFIX + Folders.idOf(reportFolder) + "-";
  }

  private static Optional<LockFile> lockOf(Path folder) {
    try {
      return LockFile.tryLock(folder.resolve(OWNER));
    } catch (IOException e) {
      // Where there are no locks, every folder counts as alive until it expires.
      return Optional.empty();
    }
  }

  private static void removeIfOrphaned(Path folder) throws IOException {
    // A run that is only starting has no agent yet, and may not have its lock either.
    if (Folders.find(folder, 2, AgentSetup.FOLDER).isEmpty()) {
      return;
    }
    Optional<LockFile> lock = lockOf(folder);
    if (lock.isPresent()) {
      lock.get().close();
      remove(folder);
    }
  }

  private static void remove(Path folder) {
    new RecordingFolder(folder).deleteLaunchRecords();
    Folders.deleteIfPossible(folder);
  }

  static boolean isOne(Path folder) {
    return String.valueOf(folder.getFileName()).matches(PREFIX + ID + "-" + ID);
  }

  /** The paths that do not lie in such a folder. */
  static List<Path> without(List<Path> paths) {
    return paths.stream()
        .filter(
            path ->
                StreamSupport.stream(path.spliterator(), false).noneMatch(PendingRecordings::isOne))
        .collect(Collectors.toList());
  }

  /** Starts the recording of that name unless it exists, and returns the JVM argument for it. */
  public String start(String name, RecordedCode code, Options options) throws IOException {
    String flag = flagByName.get(name);
    if (flag == null) {
      String address = inbox.map(EnvironmentInbox::address).orElse("");
      AgentFolder agent =
          new AgentSetup(code, options, shard).placeAttended(folder.resolve(name), address);
      hangs.add(agent);
      flag = agent.flag();
      flagByName.put(name, flag);
    }
    return flag;
  }

  /** The variables of the test JVMs that have ended, by the name of each one's folder. */
  public Map<String, Map<String, String>> environments() {
    return inbox.map(EnvironmentInbox::received).orElse(Map.of());
  }

  /** Moves the recorded JVMs into a report's recording folder. */
  public void moveTo(RecordingFolder target) throws SmartflException {
    if (!Files.isDirectory(folder)) {
      throw new SmartflException(
          "The recording in "
              + folder
              + " was deleted while the tests ran. Run them again, and leave that folder alone.");
    }
    try {
      for (String name : flagByName.keySet()) {
        Files.createDirectories(target.path().resolve(name));
      }
      Path start = folder.toRealPath();
      for (Path jvm : new RecordingFolder(folder).jvmFolders()) {
        Folders.moveFlat(jvm, target.path().resolve(start.relativize(jvm)));
      }
    } catch (IOException e) {
      throw target.unusable(e);
    }
  }

  /** Deletes all that has not been moved, with its launch records, which may hold secrets. */
  @Override
  public void close() {
    hangs.close();
    inbox.ifPresent(EnvironmentInbox::close);
    owner.ifPresent(LockFile::close);
    remove(folder);
  }
}
