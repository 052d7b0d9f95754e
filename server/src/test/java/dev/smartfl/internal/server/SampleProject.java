package dev.smartfl.internal.server;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;

/** A Maven project with one source file, whose third line is the suspect of a made-up report. */
public final class SampleProject {
  public static final String CART = "class Cart {\n  // Adds up.\n  int net = a + b;\n}\n";

  public final Path root;
  public final Path source;

  public SampleProject(Path root) throws IOException {
    this.root = root;
    source = Files.createDirectories(root.resolve("src")).resolve("Cart.java");
    Files.writeString(root.resolve("pom.xml"), "<project/>");
    saveBeforeTheRun(CART, "UTF-8");
  }

  public void saveBeforeTheRun(String text, String encoding) throws IOException {
    Files.writeString(source, text, Charset.forName(encoding));
    Files.setLastModifiedTime(source, FileTime.fromMillis(1000));
  }

  /** Takes the members to add or replace, as lenient JSON without the outer braces. */
  public void writeReport(String members) throws IOException {
    JsonObject report =
        object(
            "format: 1, status: ranked, ranking: {role: verdict, shown: [1]},"
                + " verdicts: [{kind: statement, text: 'Probably here:', chance: 0.8, rank: 1, "
                + placeOf(3)
                + "}],"
                + " suspects: [{rank: 1, score: 0.8, scoreText: '80%', "
                + placeOf(3)
                + "}]");
    report.asMap().putAll(object(members).asMap());
    Path folder = Files.createDirectories(root.resolve("target/smartfl"));
    Files.writeString(folder.resolve("report.json"), report.toString());
  }

  /** Members for a report that blames an edit to line 2, so that its suspect is only a hint. */
  public static String blamedEdit() {
    return "verdicts: [{kind: edit, text: 'It is the edit.', proved: true, edits: [0], "
        + placeOf(2)
        + "}],"
        + " editVerdicts: [{kind: mends, text: 'It is the edit.', edits: [0]},"
        + " {kind: test-edited, text: 'The test is new.', edits: []}],"
        + " edits: [{endLine: 2, undoing: mends, diff: '@@ -2 +2 @@\\n-old\\n+new', "
        + placeOf(2)
        + "}],"
        + " unsure: true, ranking: {role: hints, introduction: 'These lie outside it.', shown: [1]},"
        + " suspects: [{rank: 1, score: 0.8, "
        + placeOf(3)
        + "}]";
  }

  /** The member that lists the source file. The hash is that of {@link #CART}, from sha256sum. */
  public static String listedSource(String changed) {
    return "sources: [{path: 'src/Cart.java', changed: "
        + changed
        + ", sha256: '489c8953d39d3005056460f772dd38b58f67565dbc571b57ca783c31e04a7f3c'}]";
  }

  public static String placeOf(int line) {
    return "path: 'src/Cart.java', line: " + line;
  }

  public static JsonObject object(String members) {
    return JsonParser.parseString("{" + members + "}").getAsJsonObject();
  }
}
