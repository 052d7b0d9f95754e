package dev.smartfl.internal.driver.rerun;

import dev.smartfl.internal.agent.protocol.Keys;
import dev.smartfl.internal.compiler.ArgumentFile;
import dev.smartfl.internal.driver.LaunchRecord;
import dev.smartfl.internal.driver.Platform;
import dev.smartfl.internal.driver.recording.AgentFolder;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;

/** The command line of a rerun JVM. What would make it too long goes into a scratch folder. */
final class RerunCommand {
  /** Windows allows 32,767 characters in all. */
  private static final int MAX_CLASS_PATH_CHARS = 16_000;

  private RerunCommand() {}

  static List<String> of(
      LaunchRecord launch,
      RerunEnvironment environment,
      Properties agentSettings,
      List<String> ownArguments,
      Path scratch)
      throws IOException {
    String classPath = String.join(File.pathSeparator, launch.classPath());
    if (!launch.acceptsArgumentFiles() && classPath.length() > MAX_CLASS_PATH_CHARS) {
      agentSettings.setProperty(Keys.PROPERTY_PREFIX + "java.class.path", classPath);
      classPath = writeManifestJar(launch.classPath(), scratch.resolve("path.jar")).toString();
    }
    AgentFolder agent = new AgentFolder(scratch);
    agent.fill(agentSettings);

    List<String> arguments = new ArrayList<>();
    // Probes push many methods past the size that HotSpot compiles.
    arguments.add("-XX:+IgnoreUnrecognizedVMOptions");
    arguments.add("-XX:-DontCompileHugeMethods");
    // A rerun is over before the optimising compiler would repay the core that it takes.
    arguments.add("-XX:TieredStopAtLevel=1");
    // Each experiment passes once through the same code, which is then worth compiling sooner.
    arguments.add("-XX:CompileThresholdScaling=0.2");
    arguments.addAll(environment.remainingArguments(launch));
    // Our agent follows the user's, as it did in the first run.
    arguments.add(agent.flag());
    // With -cp, an empty class path would be an empty word, which an argument file drops.
    arguments.add("-Djava.class.path=" + classPath);
    arguments.addAll(ownArguments);
    // The JVM would share its counters through a file in /tmp, whatever its temporary folder is.
    arguments.add("-XX:+PerfDisableSharedMem");
    // A crash would otherwise leave its files in the project.
    arguments.add("-XX:ErrorFile=" + scratch.resolve("crash.log"));
    arguments.add("-XX:-CreateCoredumpOnCrash");

    List<String> command = new ArrayList<>(List.of(launch.javaCommand()));
    if (launch.acceptsArgumentFiles()) {
      Path file = ArgumentFile.write(scratch.resolve("arguments"), arguments, Platform.ENCODING);
      command.add("@" + file);
    } else {
      command.addAll(arguments);
    }
    command.add("dev.smartfl.internal.agent.Rerun");
    return command;
  }

  private static Path writeManifestJar(List<String> classPath, Path file) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    String urls =
        classPath.stream()
            .map(entry -> new File(entry).toURI().toASCIIString())
            .collect(Collectors.joining(" "));
    manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, urls);
    new JarOutputStream(Files.newOutputStream(file), manifest).close();
    return file;
  }
}
