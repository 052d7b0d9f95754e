package dev.smartfl.internal.driver.recording;

import dev.smartfl.internal.driver.Folders;
import dev.smartfl.internal.driver.LaunchRecord;
import dev.smartfl.internal.driver.PrivateFolder;
import dev.smartfl.internal.driver.Smartfl;
import dev.smartfl.internal.driver.SmartflException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A folder with recorded JVMs in or below it, one subfolder each. */
public final class RecordingFolder {
  public static final String NAME = "recording";

  private static final String JVM_FOLDER = "jvm-[0-9]+-[0-9a-f]+";
  private static final int MAX_DEPTH = 4;
  private static final int MIN_ROOM_BYTES = 1 << 18;

  private final Path folder;

  public RecordingFolder(Path folder) {
    this.folder = folder.toAbsolutePath().normalize();
  }

  public static RecordingFolder in(Path reportFolder) {
    return new RecordingFolder(Smartfl.recordingFolder(reportFolder));
  }

  public Path path() {
    return folder;
  }

  /** Readies the folder for JVMs that the user starts once this process is gone. */
  public AgentFolder startUnattended(AgentSetup agent) throws SmartflException {
    requireRoom(folder);
    try {
      if (AgentFolder.canBeIn(folder)) {
        return agent.place(folder, folder);
      }
      PrivateFolder.open();
      return agent.place(agentAside(), folder);
    } catch (IOException e) {
      Folders.deleteIfPossible(folder.resolve(AgentSetup.FOLDER));
      throw cannotRecordIn(folder, e);
    }
  }

  /** Creates a folder, and checks that files can be written to it. */
  public static void requireRoom(Path path) throws SmartflException {
    try {
      File folder = Files.createDirectories(path).toFile();
      if (!Files.isWritable(path)) {
        throw new IOException("it is read-only");
      }
      // Some file systems do not know their size.
      if (folder.getTotalSpace() > 0 && folder.getUsableSpace() < MIN_ROOM_BYTES) {
        throw new IOException("its disk has " + folder.getUsableSpace() + " bytes left");
      }
    } catch (IOException e) {
      throw cannotRecordIn(path, e);
    }
  }

  SmartflException unusable(IOException cause) {
    return new SmartflException(
        "The recording in "
            + folder
            + " cannot be read or written ("
            + cause
            + "). Check the folder and the room on its disk, and run the tests again.",
        cause);
  }

  public static SmartflException cannotRecordIn(Path folder, IOException cause) {
    return new SmartflException(
        "Nothing can be recorded in "
            + folder
            + " ("
            + cause
            + "). Check that the folder is writable and the disk is not full.",
        cause);
  }

  /** Where the agent goes if a JVM could not load it from this folder. */
  private Path agentAside() {
    return PrivateFolder.path().resolve(NAME + "-" + Folders.idOf(folder));
  }

  /** Lists the recorded JVMs, without those of a session whose tests have not ended. */
  public List<Path> jvmFolders() throws IOException {
    List<Path> found = Folders.find(folder, MAX_DEPTH, JVM_FOLDER);
    return PendingRecordings.isOne(folder) ? found : PendingRecordings.without(found);
  }

  public List<Path> requireJvmFolders() throws SmartflException {
    try {
      return jvmFolders();
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  /** Whether a recording was started in or below the folder, or the folder cannot be searched. */
  public boolean mayHoldRecording() {
    try {
      return !Folders.find(folder, MAX_DEPTH, JVM_FOLDER + "|" + NAME).isEmpty();
    } catch (IOException e) {
      return true;
    }
  }

  public void clear() throws IOException {
    for (Path jvm : jvmFolders()) {
      LaunchRecord.delete(jvm);
      Folders.delete(jvm);
    }
    if (PrivateFolder.holds(agentAside())) {
      Folders.deleteIfPossible(agentAside());
    }
    for (Path agent : Folders.find(folder, MAX_DEPTH, AgentSetup.FOLDER)) {
      if (new AgentFolder(agent).isFilled()) {
        Folders.deleteIfPossible(agent);
      }
    }
  }

  /** Prevents further reruns. The recording can still be ranked. */
  public void deleteLaunchRecords() {
    try {
      jvmFolders().forEach(LaunchRecord::delete);
    } catch (IOException e) {
      // They expire.
    }
  }
}
