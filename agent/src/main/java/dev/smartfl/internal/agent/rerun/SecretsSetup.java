package dev.smartfl.internal.agent.rerun;

import dev.smartfl.internal.agent.instrument.jdk.JdkHooks;
import dev.smartfl.internal.agent.instrument.jdk.SecretFileRules;
import dev.smartfl.internal.agent.launch.Settings;
import dev.smartfl.internal.agent.probe.sandbox.ProjectCopy;
import dev.smartfl.internal.agent.probe.secret.SecretFiles;
import dev.smartfl.internal.agent.protocol.Keys;
import dev.smartfl.internal.agent.secret.FilePrivacy;
import dev.smartfl.internal.agent.secret.OpenedFiles;
import dev.smartfl.internal.agent.secret.Privacy;
import dev.smartfl.internal.agent.secret.Secrets;
import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Paths;

/** Learns the secrets that a rerun starts with, and hooks the JDK to learn those in files. */
final class SecretsSetup {

  private SecretsSetup() {}

  /** Returns whether traces may hold values, which needs a hook on each file that is read. */
  static boolean start(Settings settings, Instrumentation instrumentation) throws IOException {
    OpenedFiles files = new OpenedFiles(filePrivacy(settings), Secrets.known());
    // This call only loads the classes that learning needs. Otherwise they would load while a class
    // loader is reading a file.
    Secrets.known().learnFile("", Privacy.SECRET);
    Secrets.known().learnSettings();
    for (String source : settings.list(Keys.IGNORED_SOURCE)) {
      byte[] text = Files.readAllBytes(Paths.get(source));
      Secrets.known().learnSource(new String(text, StandardCharsets.UTF_8));
    }
    SecretFiles.connect(files);
    SecretFiles.openingFile("");
    boolean seesReads = JdkHooks.install(SecretFileRules.rules(), instrumentation);
    return seesReads && !settings.text(Keys.VALUES).equals("false");
  }

  private static FilePrivacy filePrivacy(Settings settings) throws IOException {
    String started = settings.text(Keys.TESTS_STARTED);
    FilePrivacy privacy =
        new FilePrivacy(started.isEmpty() ? 0 : Long.parseLong(started), ProjectCopy::original);
    for (String folder : new String[] {"/proc", "/sys", "/usr/share", "/usr/lib"}) {
      privacy.set(new File(folder), Privacy.PUBLIC);
    }
    privacy.set(new File("/etc"), Privacy.CREDENTIALS);
    for (Privacy level : Privacy.values()) {
      for (String place : settings.list(Keys.PRIVACY_PREFIX + level)) {
        privacy.set(new File(place), level);
      }
    }
    privacy.set(new File(System.getProperty("java.home")), Privacy.PUBLIC);
    privacy.set(settings.folder(), Privacy.PUBLIC);
    for (String folder : settings.list(Keys.CLASS_FOLDER)) {
      privacy.addClassFolder(new File(folder));
    }
    settings.list(Keys.RESOURCE_FOLDER).forEach(it -> privacy.addResourceFolder(new File(it)));
    return privacy;
  }
}
