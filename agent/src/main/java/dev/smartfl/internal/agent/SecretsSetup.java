package dev.smartfl.internal.agent;

import dev.smartfl.internal.agent.framework.FrameworkConfig;
import dev.smartfl.internal.agent.instrument.jdk.JdkHooks;
import dev.smartfl.internal.agent.instrument.jdk.SecretFileRules;
import dev.smartfl.internal.agent.journal.Failures;
import dev.smartfl.internal.agent.probe.ProjectCopy;
import dev.smartfl.internal.agent.probe.SecretFiles;
import dev.smartfl.internal.agent.probe.Secrets;
import dev.smartfl.internal.agent.probe.UnusualValues;
import dev.smartfl.internal.agent.secret.FilePrivacy;
import dev.smartfl.internal.agent.secret.OpenedFiles;
import dev.smartfl.internal.agent.secret.Privacy;
import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/** Decides what a rerun may record of the values that its tests handle. */
final class SecretsSetup {
  private static final String SHOWN = "shownMessage.";

  /** Each one makes the launch record be saved again. A rerun masks the later ones as new. */
  private static final int MAX_SHOWN_MESSAGES = 1000;

  private static final AtomicInteger SHOWN_MESSAGES = new AtomicInteger();

  private SecretsSetup() {}

  /** Tells reruns that the build has shown a failure of the first run, so they may record it. */
  static void noteShown(Throwable failure) {
    for (Throwable thrown : Failures.chainOf(failure)) {
      if (SHOWN_MESSAGES.incrementAndGet() <= MAX_SHOWN_MESSAGES) {
        FrameworkConfig.note(
            SHOWN + FrameworkConfig.checksumOf(Failures.storedMessage(thrown)), "");
      }
    }
  }

  static void start(Settings settings, Instrumentation instrumentation) throws IOException {
    Set<String> shown = FrameworkConfig.group(SHOWN).keySet();
    Secrets.startRerun(message -> shown.contains(FrameworkConfig.checksumOf(message)));
    OpenedFiles files = new OpenedFiles(filePrivacy(settings), Secrets.known());
    // This also loads the classes that learning needs, outside any class loader's own read.
    Secrets.known().learnFile("", Privacy.SECRET);
    Secrets.known().learnSettings();
    for (String source : settings.list("ignoredSource")) {
      byte[] text = Files.readAllBytes(Paths.get(source));
      Secrets.known().learnSource(new String(text, StandardCharsets.UTF_8));
    }
    SecretFiles.tell(files);
    SecretFiles.openingFile("");
    boolean seesReads = JdkHooks.install(SecretFileRules.rules(), instrumentation);
    UnusualValues.keep(seesReads && !settings.text("values").equals("false"));
  }

  private static FilePrivacy filePrivacy(Settings settings) throws IOException {
    String started = settings.text("testsStarted");
    FilePrivacy privacy =
        new FilePrivacy(started.isEmpty() ? 0 : Long.parseLong(started), ProjectCopy::original);
    for (String folder : new String[] {"/proc", "/sys", "/usr/share", "/usr/lib"}) {
      privacy.set(new File(folder), Privacy.PUBLIC);
    }
    privacy.set(new File("/etc"), Privacy.CREDENTIALS);
    for (Privacy level : Privacy.values()) {
      for (String place : settings.list("privacy." + level)) {
        privacy.set(new File(place), level);
      }
    }
    privacy.set(new File(System.getProperty("java.home")), Privacy.PUBLIC);
    privacy.set(settings.folder(), Privacy.PUBLIC);
    for (String folder : settings.list("classFolder")) {
      privacy.addClassFolder(new File(folder));
    }
    settings.list("resourceFolder").forEach(it -> privacy.addResourceFolder(new File(it)));
    return privacy;
  }
}
