package dev.smartfl.internal.undo;

import java.io.File;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** How a build compiles one folder of classes. */
public final class Compilation implements Serializable {
  private static final long serialVersionUID = 1L;

  final File output;
  final ArrayList<File> classPath;
  private final ArrayList<File> processorPath;
  final ArrayList<String> arguments = new ArrayList<>();

  /** Of javac's arguments, only those are kept that shape the classes and write nothing. */
  public Compilation(
      File output,
      Collection<File> classPath,
      Collection<File> processorPath,
      List<String> javacArguments) {
    this.output = output;
    this.classPath = new ArrayList<>(classPath);
    this.processorPath = new ArrayList<>(processorPath);
    for (int i = 0; i < javacArguments.size(); i++) {
      String argument = javacArguments.get(i);
      if (argument.matches("-processor|--add-exports") && i + 1 < javacArguments.size()) {
        arguments.addAll(javacArguments.subList(i, i + 2));
      } else if (argument.matches("(?s)-A.+|-parameters|--add-exports=.+")) {
        arguments.add(argument);
      }
    }
  }

  List<Path> processorPath() {
    return processorPath.stream().map(File::toPath).collect(Collectors.toList());
  }
}
