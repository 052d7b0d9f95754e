package dev.smartfl.internal.driver.core;

import com.google.gson.JsonObject;
import dev.smartfl.internal.driver.Core;
import dev.smartfl.internal.driver.LaunchRecord;
import dev.smartfl.internal.driver.Log;
import dev.smartfl.internal.driver.ShutdownGuard;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.options.Request;
import dev.smartfl.internal.driver.recording.AgentSetup;
import dev.smartfl.internal.driver.recording.RecordingFolder;
import dev.smartfl.internal.driver.report.Result;
import dev.smartfl.internal.driver.rerun.JvmPool;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;

/** Hands a request to the native library in this JVM, and tidies up after it. */
public final class Analysis {
  private Analysis() {}

  public static Result locate(Request request, Log log) throws SmartflException {
    Set<Path> jvmFolders = new LinkedHashSet<>();
    for (Path folder : request.recordings()) {
      jvmFolders.addAll(new RecordingFolder(folder).requireJvmFolders());
    }
    if (jvmFolders.stream().anyMatch(Analysis::hidesValues)) {
      request.hideValues();
    }
    Progress progress = new Progress(log, System::nanoTime);
    JvmPool jvms = new JvmPool(request, log, progress::showIfDue);
    Host host = new Host(request, jvms, progress, log);
    ShutdownGuard guard =
        new ShutdownGuard(
            () -> {
              jvms.cancel();
              host.close();
              jvmFolders.forEach(LaunchRecord::delete);
            });
    try (guard;
        host) {
      Core.load(request.reportFolder());
      String settings = Json.GSON.toJson(CoreSettings.of(request, jvmFolders));
      JsonObject reply = Json.GSON.fromJson(Core.locate(settings, host), JsonObject.class);
      jvms.endAll();
      String notices =
          jvms.leftRunning().stream().map(Analysis::leftRunning).collect(Collectors.joining());
      return new Result(
          Result.Status.withKey(reply.get("status").getAsString()),
          reply.get("text").getAsString() + notices);
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      throw SmartflException.internal(e);
    } finally {
      // Without a rerun, a user of two steps may still want one, under another model.
      if (jvms.hasStartedAny()) {
        jvmFolders.forEach(LaunchRecord::delete);
      }
    }
  }

  private static String leftRunning(long process) {
    return "\nsmartfl: A test that you allowed to run outside the sandbox has not finished its"
        + " tear-down. Its JVM, process "
        + process
        + ", was left running, and exits when it has. End it yourself if it is stuck.";
  }

  private static boolean hidesValues(Path jvm) {
    try {
      return LaunchRecord.exists(jvm)
          && Boolean.parseBoolean(LaunchRecord.read(jvm).setting(AgentSetup.HIDES_VALUES));
    } catch (IOException | SmartflException e) {
      // Values are recorded only in a rerun, which needs that record too.
      return false;
    }
  }
}
