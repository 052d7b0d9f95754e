package dev.smartfl.internal.driver.core;

import dev.smartfl.internal.agent.protocol.Keys;
import dev.smartfl.internal.compiler.BuildOutputs;
import dev.smartfl.internal.compiler.Compilation;
import dev.smartfl.internal.compiler.CompileResult;
import dev.smartfl.internal.compiler.Compiler;
import dev.smartfl.internal.compiler.UnsupportedFileException;
import dev.smartfl.internal.driver.Folders;
import dev.smartfl.internal.driver.LaunchRecord;
import dev.smartfl.internal.driver.PrivateFolder;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.rerun.JvmPool;
import dev.smartfl.internal.overlay.Overlay;
import dev.smartfl.internal.patch.Edits;
import dev.smartfl.internal.patch.Mutation;
import dev.smartfl.internal.patch.PatchCompiler;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The open jars and the scratch folder with which code is compiled for one recorded JVM. */
final class CompilerWorkspace implements Closeable, JvmPool.RevertedFiles {
  final Path jvmFolder;
  final Overlay overlay;
  private final Path scratch;
  private final PatchCompiler patches;
  private final BuildOutputs outputs;
  private final Compiler compiler;

  CompilerWorkspace(Path jvmFolder, List<Compilation> compilations, BooleanSupplier isOver)
      throws IOException, SmartflException {
    this.jvmFolder = jvmFolder;
    outputs = new BuildOutputs(LaunchRecord.read(jvmFolder).testJvm(), compilations);
    scratch = Files.createTempDirectory(PrivateFolder.open(), "compiler");
    compiler = new Compiler(scratch, isOver);
    patches = new PatchCompiler(outputs, compiler);
    overlay = new Overlay(outputs, scratch, isOver);
  }

  /** A file's text with each edit that may mean the mutation. */
  static List<String> editedTexts(String text, Mutation mutation)
      throws IOException, UnsupportedFileException {
    if (!Compiler.isInThisJvm()) {
      throw new UnsupportedFileException("the Java that runs smartfl has no compiler");
    }
    return Edits.of(text, mutation).stream()
        .map(edit -> text.substring(0, edit.start) + edit.text + text.substring(edit.end))
        .collect(Collectors.toList());
  }

  /** Returns the classes of a patched file by their names. */
  Map<String, byte[]> compile(Calls.Compile patch, Path projectRoot)
      throws IOException, UnsupportedFileException {
    Path file = projectRoot.resolve(patch.path).toFile().getCanonicalFile().toPath();
    CompileResult result = patches.compile(file, patch.className, patch.text);
    if (!result.errors.isEmpty()) {
      String error = result.errors.get(0).message.lines().findFirst().orElse("");
      throw new UnsupportedFileException(
          patch.path + " does not compile with the settings that smartfl knows (" + error + ")");
    }
    return result.classes;
  }

  @Override
  public Properties adapt(LaunchRecord launch, Predicate<Path> isInPlace) throws IOException {
    launch.replaceLibraries(
        entry -> isInPlace.test(entry.normalize()) ? entry.normalize() : overlay.inCopy(entry));
    Properties settings = launch.rerunSettings(Files.createTempDirectory(scratch, "rerun"));
    List<Path> pairs = new ArrayList<>();
    for (Map.Entry<Path, Path> standIn : overlay.standIns().entrySet()) {
      if (!isInPlace.test(standIn.getKey())) {
        pairs.addAll(List.of(standIn.getKey(), standIn.getValue()));
      }
    }
    LaunchRecord.putList(settings, Keys.STAND_IN, pairs);
    return settings;
  }

  @Override
  public Map<Path, Path> substitutes() {
    return overlay.substitutes();
  }

  @Override
  public void close() throws IOException {
    try (outputs) {
      compiler.close();
    } finally {
      Folders.deleteIfPossible(scratch);
    }
  }
}
