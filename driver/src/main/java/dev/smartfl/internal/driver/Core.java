package dev.smartfl.internal.driver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The native library. */
public final class Core {
  /** From this release on, a JVM warns of native code unless a flag allows it (JEP 472). */
  public static final int FIRST_JAVA_THAT_WARNS = 24;

  private static boolean loaded;

  private Core() {}

  /**
   * Ranks recordings and writes the reports. A panic arrives as a {@link RuntimeException}.
   *
   * @param settings JSON, as is the reply
   * @param host has the method that the library calls by name
   */
  public static native String locate(String settings, Object host);

  /** Answers a question about a recording, in the same manner. */
  public static native String ask(String question);

  /**
   * Loads the library, unless this JVM has it.
   *
   * @param spareFolder where to put it if the temporary folder is full, read-only or noexec
   */
  public static synchronized void load(Path spareFolder) throws SmartflException {
    if (loaded) {
      return;
    }
    String name = System.mapLibraryName("smartfl");
    String platform = Platform.current();
    String resource = "native/" + platform + "/" + name;
    if (Core.class.getResource(resource) == null) {
      throw new SmartflException(
          "This build of smartfl has no native library for "
              + platform
              + ". Run scripts/install from a clone on this machine.");
    }
    LibraryFile library = new LibraryFile(resource, name);
    try {
      library.loadFrom(PrivateFolder.open());
    } catch (IOException | SmartflException | UnsatisfiedLinkError first) {
      try {
        library.loadFrom(Files.createDirectories(spareFolder));
      } catch (IOException | UnsatisfiedLinkError e) {
        throw new SmartflException(
            "The native library would not load ("
                + e.getMessage()
                + "). If the temporary folder is full or mounted noexec, choose another with"
                + " -Djava.io.tmpdir; otherwise run scripts/install from a clone on this machine.",
            e);
      }
    }
    loaded = true;
  }
}
