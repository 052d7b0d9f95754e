package dev.smartfl.internal.driver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The native library. */
final class Core {
  static final int FIRST_JAVA_THAT_WARNS = 24;

  private static boolean loaded;

  private Core() {}

  /**
   * Ranks recordings and writes the reports. A panic arrives as a {@link RuntimeException}.
   *
   * @param settings keys and values in turn
   * @return the status as report.json spells it, a line break, and the console text
   */
  static native String locate(String[] settings, Host host);

  /** Whether this JVM would warn of the library, or refuse it (JEP 472). */
  static boolean isRestricted() {
    try {
      return Runtime.version().feature() >= FIRST_JAVA_THAT_WARNS
          && !(Boolean)
              Module.class.getMethod("isNativeAccessEnabled").invoke(Core.class.getModule());
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  /**
   * Each class loader extracts a copy of its own, since a JVM gives a library to only one.
   *
   * @param spareFolder where to put it if the temporary folder is full, read-only or noexec
   */
  static synchronized void load(Path spareFolder) throws SmartflException {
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
    try {
      loadFrom(PrivateFolder.open(), resource, name);
    } catch (IOException | SmartflException | UnsatisfiedLinkError first) {
      try {
        loadFrom(Files.createDirectories(spareFolder), resource, name);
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

  @SuppressWarnings("restricted")
  private static void loadFrom(Path parent, String resource, String name) throws IOException {
    Path folder = Files.createTempDirectory(parent, "native");
    try {
      System.load(Folders.extract(resource, folder.resolve(name)).toString());
    } finally {
      Folders.deleteIfPossible(folder);
    }
  }
}
