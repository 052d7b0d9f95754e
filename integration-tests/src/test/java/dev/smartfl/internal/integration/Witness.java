package dev.smartfl.internal.integration;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;

/**
 * An agent that shares nothing with smartfl's, and logs which methods of the samples' tests ran and
 * with what environment. It writes to a file that it maps at start-up, which no guard can see.
 */
public final class Witness {
  static final String RAN = "ran ";
  static final String SAW = "saw ";
  static final String RERUN_AT = "rerun at ";

  private static final Set<String> LOGGED = new HashSet<>();
  private static ByteBuffer log;

  private Witness() {}

  /** Takes the folder for its logs, beside its jar and ASM's. */
  public static void premain(String folder, Instrumentation instrumentation) throws Exception {
    Path home = Path.of(folder);
    try (FileChannel file =
        FileChannel.open(
            Files.createTempFile(home, "", ".log"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE)) {
      log = file.map(FileChannel.MapMode.READ_WRITE, 0, 1 << 20);
    }
    if (System.getProperty("sun.java.command", "").endsWith(".agent.Rerun")) {
      log(RERUN_AT + System.currentTimeMillis());
    }
    Properties listening = new Listening();
    listening.putAll(System.getProperties());
    System.setProperties(listening);
    // Apart, so that the tests do not meet this ASM.
    URL[] jars = {
      home.resolve("witness.jar").toUri().toURL(), home.resolve("asm.jar").toUri().toURL()
    };
    Class<?> type = new URLClassLoader(jars, null).loadClass(Witness.class.getName() + "Probes");
    instrumentation.addTransformer((ClassFileTransformer) type.getConstructor().newInstance());
  }

  private static synchronized void log(String entry) {
    if (LOGGED.add(entry)) {
      log.put((entry + "\0").getBytes(UTF_8));
    }
  }

  /** A probe asks for a system property, since every class loader lets it do that. */
  @SuppressWarnings("serial")
  static final class Listening extends Properties {
    @Override
    public String getProperty(String name) {
      if (name.startsWith(RAN)) {
        log(name);
        log(SAW + new TreeMap<>(System.getenv()));
      }
      return super.getProperty(name);
    }
  }
}
