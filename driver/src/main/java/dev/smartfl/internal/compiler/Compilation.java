package dev.smartfl.internal.compiler;

import java.io.File;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a build makes one folder of classes, and the resources that go with it. */
public final class Compilation implements Serializable {
  private static final long serialVersionUID = 1L;

  public final File output;
  public final ArrayList<File> classPath;

  /** Where javac looks for annotation processors. It is empty if the build runs none. */
  public final ArrayList<File> processorPath;

  public final ArrayList<String> javacArguments;

  /**
   * Maps the canonical path of each folder of resources to the folder that the build copies it to.
   */
  public final HashMap<File, File> resourceOutputs = new HashMap<>();

  /** The compiler that a toolchain or an option names, and its feature release, such as 17. */
  public @Nullable File javac;

  public int javacRelease;

  public Compilation(
      File output,
      Collection<File> classPath,
      Collection<File> processorPath,
      List<String> javacArguments) {
    this.output = output;
    this.classPath = new ArrayList<>(classPath);
    this.processorPath = new ArrayList<>(processorPath);
    this.javacArguments = new ArrayList<>(javacArguments);
  }
}
