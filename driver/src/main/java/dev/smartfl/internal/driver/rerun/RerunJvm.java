package dev.smartfl.internal.driver.rerun;

import dev.smartfl.internal.agent.protocol.Keys;
import dev.smartfl.internal.agent.protocol.Replies;
import dev.smartfl.internal.driver.Folders;
import dev.smartfl.internal.driver.LaunchRecord;
import dev.smartfl.internal.driver.PrivateFolder;
import dev.smartfl.internal.driver.Processes;
import dev.smartfl.internal.driver.SmartflException;
import java.io.BufferedReader;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Properties;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A JVM launched as a recorded one was, which runs tests on command and stays warm. */
final class RerunJvm {

  /** In the sandbox the agent ends its JVM at once. */
  private static final int GRACE_SECONDS = 2;

  private static final int KEPT_OUTPUT_CHARS = 2000;
  private static final long POLL_MILLIS = 200;

  private final Process process;
  private final Path scratch;

  private final @Nullable Sandbox sandbox;

  private final int sandboxVersion;
  private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();
  private volatile String lastOutput = "";

  private RerunJvm(Process process, Path scratch, @Nullable Sandbox sandbox) {
    this.sandbox = sandbox;
    sandboxVersion = sandbox == null ? 0 : sandbox.version();
    this.process = process;
    this.scratch = scratch;
  }

  /**
   * Starts a JVM, which has no sandbox if the user has allowed its tests to run outside it.
   *
   * @param substitutes what is to stand in for some of the project's files and folders
   */
  static RerunJvm start(
      LaunchRecord launch,
      Properties agentSettings,
      RerunEnvironment environment,
      @Nullable Sandbox sandbox,
      Map<Path, Path> substitutes)
      throws IOException, SmartflException {
    Path scratch = Files.createTempDirectory(PrivateFolder.open(), "rerun").toRealPath();
    try {
      agentSettings.setProperty(Keys.UNCONFINED, Boolean.toString(sandbox == null));
      List<String> arguments =
          sandbox == null
              ? List.of()
              : sandbox.enclose(launch, agentSettings, environment, substitutes, scratch);
      List<String> command =
          RerunCommand.of(launch, environment, agentSettings, arguments, scratch);
      if (sandbox == null) {
        command.add(1, Processes.UNCONFINED);
      }
      ProcessBuilder builder = new ProcessBuilder(command);
      environment.applyTo(builder);
      builder.directory(launch.workingFolder()).redirectErrorStream(true);
      RerunJvm jvm = new RerunJvm(builder.start(), scratch, sandbox);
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
        if (line.startsWith(Replies.MARK)) {
          replies.add(line.substring(Replies.MARK.length()));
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

  /** Returns the answer to a command. */
  String send(List<String> words, long timeoutMillis, Runnable whileWaiting) throws JvmException {
    try {
      DataOutputStream commands = new DataOutputStream(process.getOutputStream());
      commands.writeInt(words.size());
      for (String word : words) {
        byte[] bytes = word.getBytes(StandardCharsets.UTF_8);
        commands.writeInt(bytes.length);
        commands.write(bytes);
      }
      commands.flush();
    } catch (IOException e) {
      // A JVM that could not be confined says so and exits, perhaps before its first command.
      return awaitAnswer(TimeUnit.SECONDS.toMillis(GRACE_SECONDS), () -> {});
    }
    return awaitAnswer(timeoutMillis, whileWaiting);
  }

  private String awaitAnswer(long timeoutMillis, Runnable whileWaiting) throws JvmException {
    try {
      for (long left = timeoutMillis; left > 0; left -= POLL_MILLIS) {
        String reply = replies.poll(Math.min(left, POLL_MILLIS), TimeUnit.MILLISECONDS);
        if (reply == null) {
          whileWaiting.run();
        } else if (reply.startsWith(Replies.ANSWER)) {
          return reply.substring(Replies.ANSWER.length());
        } else {
          throw sandbox == null ? new JvmException(reply) : sandbox.handle(reply, sandboxVersion);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw JvmException.cancelled();
    }
    throw new JvmException(JvmException.Kind.TIMED_OUT, "it ran out of time");
  }

  String lastOutput() {
    return lastOutput.strip();
  }

  /**
   * Closing its input asks the JVM to exit. One in the sandbox is killed if it does not. One
   * outside is never killed, since its test's tear-down may have files to put back or rows to
   * delete.
   *
   * @return the number of the process, if it has been left running
   */
  OptionalLong end(Runnable whileWaiting) {
    List<ProcessHandle> family = Processes.familyOf(process);
    try {
      process.getOutputStream().close();
    } catch (IOException e) {
      lastOutput = e.toString();
    }
    if (sandbox == null && !Processes.awaitTearDown(List.of(process.toHandle()), whileWaiting)) {
      return OptionalLong.of(process.pid());
    }
    Processes.killAfterGrace(process, family, GRACE_SECONDS);
    Folders.unlock(scratch);
    Folders.deleteIfPossible(scratch);
    return OptionalLong.empty();
  }
}
