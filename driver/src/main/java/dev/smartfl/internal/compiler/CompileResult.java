package dev.smartfl.internal.compiler;

import java.util.List;
import java.util.Map;

/** What one run of javac gave: either classes or errors. */
public final class CompileResult {
  /** The class files, by names such as {@code shop/Cart$Item}. */
  public final Map<String, byte[]> classes;

  public final List<CompileError> errors;

  CompileResult(Map<String, byte[]> classes, List<CompileError> errors) {
    this.classes = classes;
    this.errors = errors;
  }
}
