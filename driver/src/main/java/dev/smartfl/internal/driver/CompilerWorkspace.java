package dev.smartfl.internal.driver;

import dev.smartfl.internal.compiler.BuildOutputs;
import dev.smartfl.internal.compiler.Compiler;
import dev.smartfl.internal.overlay.Overlay;
import dev.smartfl.internal.patch.PatchCompiler;
import dev.smartfl.internal.undo.Compilation;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;

/** The open jars and the scratch folder with which code is compiled for one recorded JVM. */
final class CompilerWorkspace implements Closeable {
  final Path jvmFolder;
  final Path scratch;
  final PatchCompiler patches;
  final Overlay overlay;
  private final BuildOutputs outputs;
  private final Compiler compiler;

  CompilerWorkspace(Path jvmFolder, List<Compilation> compilations, BooleanSupplier isOver)
      throws IOException, SmartflException {
    if (isOver.getAsBoolean()) {
      throw new IOException("it was cancelled or ran out of time");
    }
    this.jvmFolder = jvmFolder;
    outputs = new BuildOutputs(LaunchRecord.read(jvmFolder).forUndoing(), compilations);
    scratch = Files.createTempDirectory(PrivateFolder.open(), "compiler");
    compiler = new Compiler(scratch, isOver);
    patches = new PatchCompiler(outputs, compiler);
    overlay = new Overlay(outputs, scratch, isOver);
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
