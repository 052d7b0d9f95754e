package dev.smartfl.internal.patch;

import dev.smartfl.internal.compiler.BuildOutputs;
import dev.smartfl.internal.compiler.ClassRoot;
import dev.smartfl.internal.compiler.CompileResult;
import dev.smartfl.internal.compiler.Compiler;
import dev.smartfl.internal.compiler.ParsedSource;
import dev.smartfl.internal.compiler.Settings;
import dev.smartfl.internal.compiler.Source;
import dev.smartfl.internal.compiler.UnsupportedFileException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Compiles edited versions of main source files, one file at a time. */
public final class PatchCompiler {
  private final BuildOutputs outputs;
  private final Compiler compiler;
  private final Map<Path, Settings> settingsByFile = new HashMap<>();

  public PatchCompiler(BuildOutputs outputs, Compiler compiler) {
    this.outputs = outputs;
    this.compiler = compiler;
  }

  /**
   * The first text for each file must be its unedited one, since that decides the settings.
   *
   * @param className any of the file's classes, with slashes
   */
  public CompileResult compile(Path file, String className, String text)
      throws IOException, UnsupportedFileException {
    List<Source> sources = List.of(new Source(file, file.getFileName().toString(), text));
    Settings settings = settingsByFile.get(file);
    if (settings == null) {
      settings = settingsOf(file, className, text);
      settingsByFile.put(file, settings);
      // A patch must not call a method that is newer than the code's release, unless the file does.
      settings.library = Settings.Library.OF_RELEASE;
      CompileResult unedited = compiler.compile(sources, settings);
      if (unedited.errors.isEmpty()) {
        return unedited;
      }
      settings.library = Settings.Library.OF_COMPILER;
    }
    return compiler.compile(sources, settings);
  }

  private Settings settingsOf(Path file, String className, String text)
      throws IOException, UnsupportedFileException {
    ClassRoot output = outputs.outputOf(file, className, BuildOutputs.Scope.MAIN);
    if (output == null) {
      throw new UnsupportedFileException("its class is not among those that the build made");
    }
    Settings settings = new Settings(outputs);
    settings.add(output, List.of(className));
    // Lombok changes the classes that it sees. Other processors only add classes, which the build
    // has made already, and they would cost a JVM for each edit.
    if (new ParsedSource(text).usesLombok()) {
      settings.addProcessors(output);
    }
    return settings;
  }
}
