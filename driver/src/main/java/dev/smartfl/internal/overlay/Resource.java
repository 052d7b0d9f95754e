package dev.smartfl.internal.overlay;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.smartfl.internal.compiler.BuildOutputs;
import dev.smartfl.internal.compiler.ClassRoot;
import dev.smartfl.internal.compiler.Compilation;
import dev.smartfl.internal.compiler.UnsupportedFileException;
import java.io.File;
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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The copy of a resource on the class path, and what it is to hold instead. */
final class Resource {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{[^}]+}|@[\\w.-]+@");

  final ClassRoot root;
  final String name;
  final byte @Nullable [] content;

  private Resource(ClassRoot root, String name, byte @Nullable [] content) {
    this.root = root;
    this.name = name;
    this.content = content;
  }

  /** Returns null if the file has no copy on the class path. */
  static @Nullable Resource of(OverlayFile file, BuildOutputs outputs)
      throws IOException, UnsupportedFileException {
    byte[] source = Files.isRegularFile(file.location) ? Files.readAllBytes(file.location) : null;
    for (Path folder = file.location.getParent(); folder != null; folder = folder.getParent()) {
      String name = ClassRoot.nameOf(folder.relativize(file.location));
      for (Compilation build : outputs.compilations) {
        File copiedTo = build.resourceOutputs.get(folder.toFile());
        if (copiedTo == null) {
          continue;
        }
        ClassRoot output = outputs.rootAt(copiedTo.toPath());
        if (source == null) {
          // A build may leave the folder off the class path once its last resource is deleted.
          boolean isListed = outputs.classPath.contains(output);
          ClassRoot root = isListed ? output : outputs.rootAt(build.output.toPath());
          return outputs.classPath.contains(root) ? new Resource(root, name, file.content) : null;
        }
        byte[] built = output.read(name);
        if (built != null) {
          ClassRoot root = outputs.onClassPath(output, name);
          // An equal file in another folder is another module's own.
          if (root == null || (root.isFolder && !root.equals(output))) {
            return null;
          }
          return new Resource(root, name, asBuilt(file.content, source, built));
        }
      }
    }
    return search(file, source, outputs);
  }

  /** Where no build says how the file is copied, its content and its path must tell. */
  private static @Nullable Resource search(
      OverlayFile file, byte @Nullable [] source, BuildOutputs outputs)
      throws IOException, UnsupportedFileException {
    Path location = file.location;
    int start = location.getNameCount() - 1;
    while (start > 0 && !location.getName(start - 1).toString().equals("resources")) {
      start--;
    }
    boolean isNameKnown = start > 0;
    List<ClassRoot> own = isNameKnown ? foldersAndJarsOfModule(location, outputs) : List.of();
    // Outside a folder that is called resources, any ending of the path may be the name.
    int lastStart = isNameKnown ? start : location.getNameCount() - 1;
    for (; start <= lastStart; start++) {
      String name = ClassRoot.nameOf(location.subpath(start, location.getNameCount()));
      ClassRoot best = null;
      int bestFit = -1;
      for (ClassRoot root : outputs.classPath) {
        byte[] built = root.read(name);
        if (source == null) {
          // The last folder hides no namesake, and a folder that has one holds another file's copy.
          best = own.contains(root) && root.isFolder && built == null ? root : best;
        } else if (built != null && (own.contains(root) || Arrays.equals(source, built))) {
          int fit = 4 * root.nearnessTo(location) + (Arrays.equals(source, built) ? 2 : 0);
          fit += isFilledInCopy(source, built) ? 1 : 0;
          best = fit > bestFit ? root : best;
          bestFit = Math.max(fit, bestFit);
        }
      }
      if (best != null) {
        byte[] built = best.read(name);
        return source == null || built == null
            ? new Resource(best, name, file.content)
            : new Resource(best, name, asBuilt(file.content, source, built));
      }
    }
    return null;
  }

  private static List<ClassRoot> foldersAndJarsOfModule(Path file, BuildOutputs outputs)
      throws IOException {
    int moduleDepth = 0;
    for (ClassRoot output : outputs.all) {
      moduleDepth = Math.max(moduleDepth, output.nearnessTo(file));
    }
    List<ClassRoot> own = new ArrayList<>();
    for (ClassRoot root : outputs.classPath) {
      if (root.nearnessTo(file) >= moduleDepth) {
        own.add(root);
      }
    }
    return own;
  }

  /** Whether the copy differs from the source only on lines that have placeholders. */
  private static boolean isFilledInCopy(byte[] source, byte[] built) {
    String[] sourceLines = lines(source);
    String[] builtLines = lines(built);
    return sourceLines.length == builtLines.length
        && IntStream.range(0, sourceLines.length)
            .filter(i -> !sourceLines[i].equals(builtLines[i]))
            .allMatch(i -> PLACEHOLDER.matcher(sourceLines[i]).find());
  }

  /** A build may fill in placeholders, so the lines that stay are taken from its copy. */
  private static byte @Nullable [] asBuilt(byte @Nullable [] wanted, byte[] source, byte[] built)
      throws UnsupportedFileException {
    if (wanted == null || Arrays.equals(source, built)) {
      return wanted;
    }
    if (!isFilledInCopy(source, built)) {
      throw new UnsupportedFileException("its copy on the class path differs from it");
    }
    String[] sourceLines = lines(source);
    String[] builtLines = lines(built);
    Map<String, String> filled = new HashMap<>();
    for (int i = 0; i < sourceLines.length; i++) {
      filled.put(sourceLines[i], builtLines[i]);
    }
    List<String> result = new ArrayList<>();
    String left = String.join("\n", builtLines);
    for (String line : lines(wanted)) {
      for (Matcher found = PLACEHOLDER.matcher(line); !filled.containsKey(line) && found.find(); ) {
        // If the build leaves placeholders of this form alone, the program fills them in itself.
        if (!left.contains(found.group().startsWith("$") ? "${" : found.group())) {
          throw new UnsupportedFileException("the build fills in its placeholders");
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
