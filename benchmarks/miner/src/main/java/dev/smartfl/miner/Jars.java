package dev.smartfl.miner;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Reads classes and sources from jars. */
final class Jars {
  private Jars() {}

  /** By binary name. A release with no such jar has none. */
  static Map<String, byte[]> classes(String jar) throws IOException {
    Map<String, byte[]> classes = new HashMap<>();
    if (jar != null) {
      entries(jar, "(?!META-INF/|module-info).*\\.class")
          .forEach(
              (name, bytes) ->
                  classes.put(name.replaceAll("\\.class$", "").replace('/', '.'), bytes));
    }
    return classes;
  }

  static Map<String, byte[]> sources(String jar) throws IOException {
    return entries(jar, ".*\\.java");
  }

  static List<String> lines(byte[] source) {
    String text;
    try {
      text = UTF_8.newDecoder().decode(ByteBuffer.wrap(source)).toString();
    } catch (CharacterCodingException notUtf8) {
      text = new String(source, ISO_8859_1);
    }
    return List.of(text.split("\r\n|\r|\n", -1));
  }

  private static Map<String, byte[]> entries(String jar, String pattern) throws IOException {
    Map<String, byte[]> entries = new HashMap<>();
    try (ZipFile zip = new ZipFile(jar)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().matches(pattern)) {
          entries.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
        }
      }
    }
    return entries;
  }
}
