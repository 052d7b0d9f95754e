package dev.smartfl.internal.gradle;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Properties;
import org.gradle.api.Project;
import org.gradle.api.file.RegularFile;

/**
 * Reads gradle.properties files directly. Gradle's own providers give only the value that wins, and
 * pass over the files of subprojects.
 */
final class PropertiesFiles {
  private final Project root;

  PropertiesFiles(Project root) {
    this.root = root;
  }

  /** What a folder's file gives a name, as a Gradle property and as a system property. */
  List<String> valuesIn(File folder, String name) {
    Properties properties = in(folder);
    return List.of(
        properties.getProperty(name, ""), properties.getProperty("systemProp." + name, ""));
  }

  Properties in(File folder) {
    String path = new File(folder, Project.GRADLE_PROPERTIES).getPath();
    RegularFile file = root.getLayout().getProjectDirectory().file(path);
    // Read through a provider, the file becomes an input of the configuration cache.
    byte[] bytes = root.getProviders().fileContents(file).getAsBytes().getOrElse(new byte[0]);
    Properties properties = new Properties();
    try {
      properties.load(new ByteArrayInputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return properties;
  }
}
