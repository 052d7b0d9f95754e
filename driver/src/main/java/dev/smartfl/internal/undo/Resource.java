package dev.smartfl.internal.undo;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The copy that a build has made of a resource, and what it is to hold instead. */
final class Resource {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{[^}]+}|@[\\w.-]+@");

  final Root home;
  final String name;

  /** Null for no file. */
  final byte[] content;

  private Resource(Root home, String name, byte[] content) {
    this.home = home;
    this.name = name;
    this.content = content;
  }

  /** Null if it is not on the class path. */
  static Resource of(LaidFile file, List<Root> classPath) throws IOException, NotLaidException {
    Path location = file.location;
    byte[] now = Files.isRegularFile(location) ? Files.readAllBytes(location) : null;
    int resources = lastIndexOf("resources", location);
    // Another folder may have been named as one of resources, so then any ending may be its name.
    int last = resources < 0 ? location.getNameCount() - 1 : resources + 1;
    for (int first = resources + 1; first <= last; first++) {
      String name = location.subpath(first, location.getNameCount()).toString().replace('\\', '/');
      Root home = now == null && resources < 0 ? null : homeOf(location, name, now, classPath);
      if (home != null) {
        return new Resource(home, name, asBuilt(file.content, now, home.read(name)));
      }
    }
    return null;
  }

  private static int lastIndexOf(String folder, Path file) {
    int index = file.getNameCount() - 2;
    while (index >= 0 && !file.getName(index).toString().equals(folder)) {
      index--;
    }
    return index;
  }

  private static Root homeOf(Path location, String name, byte[] now, List<Root> classPath)
      throws IOException {
    int module = lastIndexOf("src", location);
    boolean isForTests = module >= 0 && Root.isTestName(location.getName(module + 1).toString());
    Root best = null;
    int bestFit = -1;
    for (Root root : classPath) {
      byte[] built = root.read(name);
      boolean isSame = now != null && Arrays.equals(built, now);
      boolean isOwn = root.nearnessTo(location) >= module && root.isForTests() == isForTests;
      // One that is gone goes back to a folder, and under Gradle to that of the resources.
      if (isSame || (isOwn && (now == null ? root.isFolder : built != null && module >= 0))) {
        int fit = 8 * root.nearnessTo(location) + (isSame ? 4 : 0) + (isOwn ? 2 : 0);
        fit += lastIndexOf("resources", root.path) >= 0 ? 1 : 0;
        best = fit > bestFit ? root : best;
        bestFit = Math.max(fit, bestFit);
      }
    }
    return best;
  }

  /** A build may fill in placeholders. Lines that stay are taken as it left them. */
  private static byte[] asBuilt(byte[] then, byte[] now, byte[] built) throws NotLaidException {
    if (then == null || now == null || Arrays.equals(now, built)) {
      return then;
    }
    String[] sourceLines = lines(now);
    String[] builtLines = lines(built);
    Map<String, String> filled = new HashMap<>();
    for (int i = 0; i < sourceLines.length; i++) {
      if (sourceLines.length != builtLines.length
          || (!sourceLines[i].equals(builtLines[i])
              && !PLACEHOLDER.matcher(sourceLines[i]).find())) {
        throw new NotLaidException("its copy on the class path differs from it");
      }
      filled.put(sourceLines[i], builtLines[i]);
    }
    List<String> result = new ArrayList<>();
    String left = String.join("\n", builtLines);
    for (String line : lines(then)) {
      for (Matcher found = PLACEHOLDER.matcher(line); !filled.containsKey(line) && found.find(); ) {
        // One of a form that the build leaves alone is the program's own.
        if (!left.contains(found.group().startsWith("$") ? "${" : found.group())) {
          throw new NotLaidException("the build fills in its placeholders");
        }
      }
      result.add(filled.getOrDefault(line, line));
    }
    return String.join("\n", result).getBytes(ISO_8859_1);
  }

  private static String[] lines(byte[] bytes) {
    return new String(bytes, ISO_8859_1).split("\n", -1);
  }
}
