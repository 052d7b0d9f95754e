package dev.smartfl.internal.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a command as Windows' shell does. Java by itself finds only {@code .exe} files. */
final class WindowsCommand {
  private static final String ENDINGS = "\\.(com|exe|bat|cmd)";
  private static final String USUAL_ENDINGS = ".COM;.EXE;.BAT;.CMD";

  private WindowsCommand() {}

  /** Takes the variables PATH and PATHEXT as {@code path} and {@code endings}. */
  static List<String> resolve(
      List<String> words, File workingFolder, @Nullable String path, @Nullable String endings) {
    List<String> resolved = new ArrayList<>(words);
    find(words.get(0), workingFolder, path, endings == null ? USUAL_ENDINGS : endings)
        .ifPresent(file -> resolved.set(0, file.getPath()));
    if (resolved.get(0).toLowerCase(Locale.ROOT).matches(".*\\.(bat|cmd)")) {
      resolved.subList(1, resolved.size()).replaceAll(WindowsCommand::forBatchFile);
    }
    return resolved;
  }

  private static Optional<File> find(
      String name, File workingFolder, @Nullable String path, String endings) {
    List<String> names = new ArrayList<>();
    if (name.toLowerCase(Locale.ROOT).matches(".*" + ENDINGS)) {
      names.add(name);
    }
    for (String ending : endings.toLowerCase(Locale.ROOT).split(";", -1)) {
      if (ending.matches(ENDINGS)) {
        names.add(name + ending);
      }
    }
    List<File> folders = new ArrayList<>();
    folders.add(new File(name).isAbsolute() ? null : workingFolder);
    if (path != null && new File(name).getParent() == null) {
      for (String folder : path.replace("\"", "").split(";", -1)) {
        folders.add(folder.isEmpty() ? workingFolder : new File(folder));
      }
    }
    return folders.stream()
        .flatMap(folder -> names.stream().map(each -> new File(folder, each)))
        .filter(File::isFile)
        .findFirst();
  }

  /** The shell reads a batch file's arguments again, and Java quotes only those with spaces. */
  private static String forBatchFile(String argument) {
    boolean isSyntax = argument.chars().anyMatch(c -> "&|<>^()".indexOf(c) >= 0);
    return isSyntax && !argument.contains("\"") ? '"' + argument + '"' : argument;
  }
}
