package dev.smartfl.internal.overlay;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One of the user's files, with the content that it is to have in the overlay. */
public final class OverlayFile {
  /** What the file is to the tests. */
  public enum Kind {
    MAIN,
    TEST,
    RESOURCE
  }

  final Kind kind;
  public final Path location;

  /** The top-level classes that the user's own file declares, by names with slashes. */
  final List<String> builtClasses;

  /** The top-level classes that the content declares, the public one first. */
  final List<String> declaredClasses;

  /** Code is in UTF-8. Without content, the overlay hides the user's file. */
  final byte @Nullable [] content;

  public OverlayFile(
      Kind kind,
      Path location,
      List<String> builtClasses,
      List<String> declaredClasses,
      byte @Nullable [] content) {
    this.kind = kind;
    this.location = location;
    this.builtClasses = builtClasses;
    this.declaredClasses = declaredClasses;
    this.content = content;
  }
}
