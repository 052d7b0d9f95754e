package dev.smartfl.internal.agent.secret;

import dev.smartfl.internal.agent.util.Streams;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Learns the secrets in each private file before the code that opens it can read them. */
public final class OpenedFiles {
  /**
   * Files of settings and keys are smaller than this. Past it, secrets are followed only by their
   * flow through the code.
   */
  private static final int MAX_BYTES = 1 << 18;

  private final FilePrivacy privacy;
  private final KnownSecrets known;
  private final Map<String, Privacy> learned = new ConcurrentHashMap<>();

  public OpenedFiles(FilePrivacy privacy, KnownSecrets known) {
    this.privacy = privacy;
    this.known = known;
  }

  public Privacy learn(File file) throws IOException {
    // Reading a pipe or a device would take away what the test is about to read.
    if (!file.isFile()) {
      return Privacy.PUBLIC;
    }
    String version = file + " " + file.length() + " " + file.lastModified();
    if (!learned.containsKey(version)) {
      Privacy found = privacy.of(file);
      if (found != Privacy.PUBLIC) {
        try (InputStream in = new FileInputStream(file)) {
          learn(in, found);
        }
      }
      learned.put(version, found);
    }
    return learned.get(version);
  }

  public Privacy learn(ZipFile jar, ZipEntry entry) throws IOException {
    String name = jar.getName() + "!" + entry.getName();
    if (!learned.containsKey(name)) {
      Privacy found = privacy.ofEntry(new File(jar.getName()), entry.getName(), entry.getSize());
      if (found != Privacy.PUBLIC) {
        try (InputStream in = jar.getInputStream(entry)) {
          learn(in, found);
        }
      }
      learned.put(name, found);
    }
    return learned.get(name);
  }

  private void learn(InputStream in, Privacy found) throws IOException {
    byte[] bytes = Streams.readAtMost(in, MAX_BYTES);
    // Windows PowerShell writes UTF-16, which starts with one of these two bytes.
    boolean isWide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
    String text = new String(bytes, isWide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    if (text.indexOf('\0') < 0) {
      boolean isLatin = text.indexOf('\uFFFD') >= 0;
      known.learnFile(isLatin ? new String(bytes, StandardCharsets.ISO_8859_1) : text, found);
    }
  }
}
