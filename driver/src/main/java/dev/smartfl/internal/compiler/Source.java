package dev.smartfl.internal.compiler;

import java.nio.file.Path;

/** Text to compile in place of one of the user's Java files. */
public final class Source {
  final Path location;

  /** javac wants a file to be named for its public class, which an edit may have renamed. */
  final String fileName;

  final String text;

  public Source(Path location, String fileName, String text) {
    this.location = location;
    this.fileName = fileName;
    this.text = text;
  }
}
