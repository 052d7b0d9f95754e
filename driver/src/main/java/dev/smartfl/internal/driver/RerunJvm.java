package dev.smartfl.internal.driver;

import java.io.BufferedReader;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A JVM launched as a recorded one was, which runs tests on command and stays warm. */
final class RerunJvm {

  /** The agent gives shutdown hooks ten seconds. */
  private static final int GRACE_SECONDS = 12;

  private static final String REPLY_MARK = "smartfl-reply:";
  private static final int KEPT_OUTPUT_CHARS = 2000;
  private static final long POLL_MILLIS = 200;

  private final Process process;
  private final Path scratch;
  private final Path workingFolder;
  private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();
  private volatile String lastOutput = "";

  private RerunJvm(Process process, Path scratch, Path workingFolder) {
    this.workingFolder = workingFolder;
    this.process = process;
    this.scratch = scratch;
  }

  /** A confined JVM gets a temporary folder of its own, which ends with it. */
  static RerunJvm start(
      LaunchRecord launch,
      Properties agentSettings,
      RerunEnvironment environment,
      boolean isConfined)
      throws IOException, SmartflException {
    Path scratch = Files.createTempDirectory(PrivateFolder.open(), "rerun");
    try {

      if (isConfined) {
        String temporary = Files.createDirectory(scratch.resolve("tmp")).toString();
        agentSettings.setProperty(RerunCommand.PRIVATE_FOLDER, temporary);
        agentSettings.setProperty("property.java.io.tmpdir", temporary);
      }
      ProcessBuilder builder =
          new ProcessBuilder(RerunCommand.of(launch, environment, agentSettings, scratch));
      environment.applyTo(builder);
      builder.directory(launch.workingFolder()).redirectErrorStream(true);
      RerunJvm jvm = new RerunJvm(builder.start(), scratch, launch.workingFolder().toPath());
      Thread reader = new Thread(jvm::readOutput, "smartfl-rerun-output");
      reader.setDaemon(true);
      reader.start();
      return jvm;
    } catch (IOException e) {
      Folders.deleteIfPossible(scratch);
      throw e;
    }
  }

  private void readOutput() {
    try (BufferedReader output =
        new BufferedReader(
            new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8))) {
      for (String line; (line = output.readLine()) != null; ) {
        if (line.startsWith(REPLY_MARK)) {
          replies.add(line.substring(REPLY_MARK.length()));
        } else {
          String all = lastOutput + line + "\n";
          lastOutput = all.substring(Math.max(0, all.length() - KEPT_OUTPUT_CHARS));
        }
      }
    } catch (IOException e) {
      lastOutput = e.toString();
    }
    replies.add("the JVM exited");
  }

  /** Returns "=" and the answer to the command, or a problem. */
  String send(List<String> words, long timeoutMillis, Runnable whileWaiting) {
    try {
      DataOutputStream commands = new DataOutputStream(process.getOutputStream());
      commands.writeInt(words.size());
      for (String word : words) {
        byte[] bytes = word.getBytes(StandardCharsets.UTF_8);
        commands.writeInt(bytes.length);
        commands.write(bytes);
      }
      commands.flush();
      return awaitReply(timeoutMillis, whileWaiting);
    } catch (IOException e) {
      return "the JVM exited";
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return "it was cancelled";
    }
  }

  private String awaitReply(long timeoutMillis, Runnable whileWaiting) throws InterruptedException {
    for (long left = timeoutMillis; left > 0; left -= POLL_MILLIS) {
      String reply = replies.poll(Math.min(left, POLL_MILLIS), TimeUnit.MILLISECONDS);
      if (reply != null) {
        return reply;
      }
      whileWaiting.run();
    }
    return "it ran out of time";
  }

  String lastOutput() {
    return lastOutput.strip();
  }

  /**
   * Closing its input asks the JVM to exit; whatever is left after that is killed.
   *
   * @return the first run's files that it changed, and that could not be put back
   */
  List<Path> end() {
    List<ProcessHandle> family = Processes.familyOf(process);
    try {
      process.getOutputStream().close();
    } catch (IOException e) {
      lastOutput = e.toString();
    }
    Processes.killAfterGrace(process, family, GRACE_SECONDS);
    List<Path> spoiled = new AgentFolder(scratch).restoreFiles(workingFolder);
    Folders.unlock(scratch);
    Folders.deleteIfPossible(scratch);
    return spoiled;
  }
}
