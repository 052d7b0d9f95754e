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
            "format: 1, status: ranked, model: default,"
                + " suspects: [{rank: 1, path: 'src/Cart.java', line: 3, score: 0.8}]");
    report.asMap().putAll(object(members).asMap());
    Path folder = Files.createDirectories(root.resolve("target/smartfl"));
    Files.writeString(folder.resolve("report.json"), report.toString());
  }

  public static JsonObject object(String members) {
    return JsonParser.parseString("{" + members + "}").getAsJsonObject();
  }
}
