package dev.smartfl.internal.server.lsp;

import static dev.smartfl.internal.server.SampleProject.CART;
import static dev.smartfl.internal.server.SampleProject.listedSource;
import static dev.smartfl.internal.server.SampleProject.placeOf;
import static dev.smartfl.internal.server.lsp.FakeEditor.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonPrimitive;
import dev.smartfl.internal.server.SampleProject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionCapabilities;
import org.eclipse.lsp4j.CodeActionKindCapabilities;
import org.eclipse.lsp4j.CodeActionLiteralSupportCapabilities;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LspServerTest {
  private SampleProject project;
  private FakeEditor editor;

  @BeforeEach
  void connect(@TempDir Path folder) throws IOException {
    project = new SampleProject(folder.resolve("my shop"));
    editor = new FakeEditor(project.source);
  }

  @AfterEach
  void disconnect() throws IOException {
    editor.close();
  }

  @Test
  void aMarkFollowsItsLineInTheEditor() throws Exception {
    project.writeReport("");
    initialize();
    assertThat(editor.marks()).containsExactly("3 Warning Probably here: Suspect 1 (80%).");

    editor.open("// New.\n" + CART);

    assertThat(editor.marks()).containsExactly("4 Warning Probably here: Suspect 1 (80%).");
  }

  @Test
  void aPatchIsOfferedUntilItsLineIsEdited() throws Exception {
    project.writeReport(patchOf(CART));
    assertThat(initialize().getCodeActionProvider()).isNotNull();
    assertThat(editor.quickFixes(3)).hasSize(1);

    editor.open(CART.replace("a + b", "a + c"));

    assertThat(editor.quickFixes(3)).isEmpty();
  }

  @Test
  void requestsAreRefusedBeforeInitializeAndAfterShutdown() throws Exception {
    assertThatThrownBy(() -> editor.quickFixes(1)).hasMessageContaining("Send initialize first");
    initialize();
    await(editor.server.shutdown());
    assertThatThrownBy(() -> editor.quickFixes(1)).hasMessageContaining("too late");

    editor.server.exit();

    assertThat(await(editor.exitStatus)).isZero();
  }

  @Test
  void anExitWithoutShutdownHasStatusOne() throws Exception {
    initialize();

    editor.server.exit();

    assertThat(await(editor.exitStatus)).isOne();
  }

  @Test
  void sourcesAreReadInTheEncodingThatTheReportNames() throws Exception {
    String source = CART.replace("Adds up", "合計").replace("a + b", "価格 + b");
    project.saveBeforeTheRun(source, "Shift_JIS");
    project.writeReport("options: {encoding: Shift_JIS}, " + patchOf(source));
    initialize();

    editor.open(source);

    assertThat(editor.quickFixes(3)).hasSize(1);
    assertThat(editor.marks()).containsExactly("3 Warning Probably here: Suspect 1 (80%).");
  }

  @Test
  void quickFixesAreOfferedOnlyToAnEditorThatTakesThem() throws Exception {
    project.writeReport(patchOf(CART));

    ServerCapabilities offered = editor.initialize(project.root, new ClientCapabilities());

    assertThat(offered.getCodeActionProvider()).isNull();
    assertThat(editor.quickFixes(3)).isEmpty();
  }

  @Test
  void aSuspectOutsideTheBlamedEditGetsTheReportsWordsAndNoScore() throws Exception {
    project.writeReport(SampleProject.blamedEdit());
    initialize();

    assertThat(editor.marks())
        .containsExactly(
            "2 Error It is the edit.", "3 Information These lie outside it. Suspect 1.");
  }

  @ParameterizedTest
  @CsvSource({"false, Warning", "true, Information"})
  void aVerdictsClueIsAWarningUnlessItIsAGuess(boolean isGuess, String severity) throws Exception {
    project.writeReport(
        "suspects: [], ranking: null,"
            + " verdicts: [{text: 'No line.', details: ['Here:'], clue: 1, guess: "
            + isGuess
            + "}],"
            + " clues: [{text: 'One.', "
            + placeOf(1)
            + "}, {text: 'Two.', "
            + placeOf(2)
            + "}]");
    initialize();

    assertThat(editor.marks())
        .containsExactly("1 Information One.", "2 " + severity + " No line. Here: Two.");
  }

  @Test
  void aFileSavedDuringTheRunIsNotTakenForTheTestedText() throws Exception {
    project.writeReport(listedSource("saved-later") + ", " + patchOf(CART));
    initialize();

    assertThat(editor.marks())
        .singleElement()
        .asString()
        .contains("The file was saved during the run");
    assertThat(editor.quickFixes(3)).isEmpty();
  }

  @Test
  void aFileWithAnotherHashIsNotTakenForTheTestedText() throws Exception {
    project.saveBeforeTheRun(CART + "// More.", "UTF-8");
    project.writeReport(listedSource("null") + ", " + patchOf(CART));
    initialize();

    assertThat(editor.marks())
        .singleElement()
        .asString()
        .contains("The file was saved after the run");
    assertThat(editor.quickFixes(3)).isEmpty();
  }

  private ServerCapabilities initialize() throws Exception {
    CodeActionCapabilities actions = new CodeActionCapabilities();
    actions.setCodeActionLiteralSupport(
        new CodeActionLiteralSupportCapabilities(new CodeActionKindCapabilities(List.of())));
    ClientCapabilities capabilities = new ClientCapabilities();
    capabilities.setTextDocument(new TextDocumentClientCapabilities());
    capabilities.getTextDocument().setCodeAction(actions);
    return editor.initialize(project.root, capabilities);
  }

  /** The report's member for a patch of the third line, with the second as its context. */
  private static String patchOf(String source) {
    String[] lines = source.split("\n", -1);
    String patch =
        "--- a/x\n+++ b/x\n@@ -2,2 +2,2 @@\n " + lines[1] + "\n-" + lines[2] + "\n+  int net;\n";
    return "fixes: [{rank: 1, path: 'src/Cart.java', patch: " + new JsonPrimitive(patch) + "}]";
  }
}
