package dev.smartfl.internal.overlay;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.smartfl.internal.compiler.BuildOutputs;
import dev.smartfl.internal.compiler.BuildOutputs.Scope;
import dev.smartfl.internal.compiler.ClassRoot;
import dev.smartfl.internal.compiler.CompileError;
import dev.smartfl.internal.compiler.CompileResult;
import dev.smartfl.internal.compiler.Compiler;
import dev.smartfl.internal.compiler.ParsedSource;
import dev.smartfl.internal.compiler.Settings;
import dev.smartfl.internal.compiler.Source;
import dev.smartfl.internal.compiler.UnsupportedFileException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A test JVM's class path with some files replaced. It writes only to its scratch folder. */
public final class Overlay {
  private static final int FIRST_VERSIONED_RELEASE = 9;
  private static final int LAST_VERSIONED_RELEASE = 40;

  private final BuildOutputs outputs;
  private final Path scratch;
  private final BooleanSupplier isCancelled;
  private final Map<Path, PrivateCopy> copies = new HashMap<>();
  private final Map<Path, Path> standIns = new LinkedHashMap<>();

  public Overlay(BuildOutputs outputs, Path scratch, BooleanSupplier isCancelled) {
    this.outputs = outputs;
    this.scratch = scratch;
    this.isCancelled = isCancelled;
  }

  /** Returns whether the tests can see the file, and throws if it cannot be overlaid. */
  public boolean check(OverlayFile file) throws IOException, UnsupportedFileException {
    if (file.kind == OverlayFile.Kind.RESOURCE) {
      Resource.of(file, outputs);
      // Even if it is not on the class path, a test may open it by its path.
      return true;
    }
    ClassRoot output = outputOf(file);
    if (output == null || onClassPath(file, output) == null) {
      return false;
    }
    Settings settings = new Settings(outputs);
    addSettings(file, output, settings);
    Compiler.require(settings);
    return true;
  }

  /** Makes the overlay hold just these files, compiled. If there are errors, it is of no use. */
  public List<CompileError> set(List<OverlayFile> files)
      throws IOException, UnsupportedFileException {
    standIns.clear();
    for (PrivateCopy copy : copies.values()) {
      copy.reset();
    }
    Settings settings = new Settings(outputs);
    List<Source> sources = new ArrayList<>();
    Map<String, ClassRoot> rootByClass = new LinkedHashMap<>();
    for (OverlayFile file : files) {
      if (file.kind == OverlayFile.Kind.RESOURCE) {
        putResource(file);
        continue;
      }
      ClassRoot output = outputOf(file);
      ClassRoot root = output == null ? null : onClassPath(file, output);
      if (output == null || root == null) {
        continue;
      }
      // Neither the compiler nor the tests may find a class that the content no longer declares.
      for (String className : file.builtClasses) {
        for (String name : root.filesOf(className)) {
          copyOf(root).put(name, null);
        }
      }
      if (file.content != null && !file.declaredClasses.isEmpty()) {
        String name = Path.of(file.declaredClasses.get(0) + ".java").getFileName().toString();
        sources.add(new Source(file.location, name, new String(file.content, UTF_8)));
        addSettings(file, output, settings);
        file.declaredClasses.forEach(className -> rootByClass.put(className, root));
      }
    }
    flush();
    return sources.isEmpty() ? List.of() : compile(sources, settings, rootByClass);
  }

  private List<CompileError> compile(
      List<Source> sources, Settings settings, Map<String, ClassRoot> rootByClass)
      throws IOException, UnsupportedFileException {
    settings.classPath.replaceAll(this::inCopy);
    CompileResult result;
    // The copies of jars change between calls, so each call needs a new compiler.
    try (Compiler compiler = new Compiler(scratch, isCancelled)) {
      result = compiler.compile(sources, settings);
    }
    for (Map.Entry<String, byte[]> compiled : result.classes.entrySet()) {
      String name = compiled.getKey();
      copyOf(rootOf(name, rootByClass)).put(name + ".class", compiled.getValue());
    }
    flush();
    return result.errors;
  }

  /** A class that a processor generated replaces its older self, or else joins the first source. */
  private static ClassRoot rootOf(String className, Map<String, ClassRoot> rootByClass)
      throws IOException {
    ClassRoot ofTopLevel = rootByClass.get(className.replaceFirst("\\$[^/]*$", ""));
    if (ofTopLevel != null) {
      return ofTopLevel;
    }
    for (ClassRoot root : rootByClass.values()) {
      if (root.read(className + ".class") != null) {
        return root;
      }
    }
    return rootByClass.values().iterator().next();
  }

  private @Nullable ClassRoot outputOf(OverlayFile file) throws IOException {
    Scope scope = file.kind == OverlayFile.Kind.MAIN ? Scope.MAIN : Scope.TEST;
    if (!file.builtClasses.isEmpty()) {
      return outputs.outputOf(file.location, file.builtClasses.get(0), scope);
    }
    if (!file.declaredClasses.isEmpty()) {
      return outputs.outputOfDeleted(file.location, file.declaredClasses.get(0), scope);
    }
    return null;
  }

  private @Nullable ClassRoot onClassPath(OverlayFile file, ClassRoot output)
      throws IOException, UnsupportedFileException {
    if (file.builtClasses.isEmpty()) {
      return outputs.onClassPath(output);
    }
    String name = file.builtClasses.get(0) + ".class";
    ClassRoot root = outputs.onClassPath(output, name);
    if (root != null && !root.equals(output)) {
      for (int release = FIRST_VERSIONED_RELEASE; release <= LAST_VERSIONED_RELEASE; release++) {
        if (root.read("META-INF/versions/" + release + "/" + name) != null) {
          throw new UnsupportedFileException("its class has several releases in one jar");
        }
      }
    }
    return root;
  }

  /** Processors cost a JVM for each compilation, and many libraries bring one along. */
  private static void addSettings(OverlayFile file, ClassRoot output, Settings settings)
      throws IOException {
    settings.add(output, file.builtClasses);
    String text = file.content == null ? "" : new String(file.content, UTF_8);
    if (!Compiler.isInThisJvm() || new ParsedSource(text).mayNeedProcessors()) {
      settings.addProcessors(output);
    }
  }

  private void putResource(OverlayFile file) throws IOException, UnsupportedFileException {
    Path standIn = Files.createTempDirectory(scratch, "file").resolve(file.location.getFileName());
    if (file.content != null) {
      Files.write(standIn, file.content);
    }
    standIns.put(file.location, standIn);
    Resource resource = Resource.of(file, outputs);
    if (resource != null) {
      copyOf(resource.root).put(resource.name, resource.content);
    }
  }

  private PrivateCopy copyOf(ClassRoot root) throws IOException {
    PrivateCopy copy = copies.get(root.path);
    if (copy == null) {
      copy = new PrivateCopy(root, scratch.resolve("copy-" + copies.size()));
      copies.put(root.path, copy);
    }
    return copy;
  }

  private void flush() throws IOException {
    for (PrivateCopy copy : copies.values()) {
      copy.flush();
    }
  }

  /** The copy of an entry of the class path, or the entry itself if it has none. */
  public Path inCopy(Path entry) {
    PrivateCopy copy = copies.get(entry.normalize());
    return copy == null ? entry : copy.path;
  }

  /** What a test gets when it opens one of the user's files by its path. */
  public Map<Path, Path> standIns() {
    return standIns;
  }

  /** Maps the user's class folders and jars to their copies, and then files to their stand-ins. */
  public Map<Path, Path> substitutes() {
    Map<Path, Path> substitutes = new LinkedHashMap<>();
    copies.forEach((original, copy) -> substitutes.put(original, copy.path));
    substitutes.putAll(standIns);
    return substitutes;
  }
}
