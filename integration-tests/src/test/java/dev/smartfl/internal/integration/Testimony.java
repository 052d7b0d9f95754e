package dev.smartfl.internal.integration;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.objectweb.asm.ClassReader;

/** Puts the {@link Witness} on a project's test JVMs, and reads what it logged. */
record Testimony(Path home) {
  static Testimony in(Path folder) throws IOException, URISyntaxException {
    Path home = Files.createTempDirectory(folder, "witness");
    Files.copy(locationOf(ClassReader.class), home.resolve("asm.jar"));
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Premain-Class", Witness.class.getName());
    Path classes = locationOf(Witness.class);
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(home.resolve("witness.jar")), manifest)) {
      for (Path file : Footprint.filesBelow(classes)) {
        if (file.getFileName().toString().startsWith("Witness")) {
          jar.putNextEntry(new JarEntry(classes.relativize(file).toString()));
          Files.copy(file, jar);
        }
      }
    }
    return new Testimony(home);
  }

  private static Path locationOf(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  String flag() {
    return "-javaagent:" + home.resolve("witness.jar") + "=" + home;
  }

  /** What all JVMs have logged since the last call. */
  SortedSet<String> take() throws IOException {
    SortedSet<String> entries = new TreeSet<>();
    for (Path file : Footprint.filesBelow(home)) {
      if (file.toString().endsWith(".log")) {
        entries.addAll(List.of(Files.readString(file).split("\0+", -1)));
        Files.delete(file);
      }
    }
    entries.remove("");
    return entries;
  }
}
