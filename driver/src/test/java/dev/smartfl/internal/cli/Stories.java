package dev.smartfl.internal.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The shop with the programs in src/test/explanations, and what a report says of them. */
final class Stories {
  static final Path SOURCES = Path.of("src/test/explanations").toAbsolutePath();

  private static @Nullable Shop shop;

  private final JsonObject report;

  private Stories(JsonObject report) {
    this.report = report;
  }

  static synchronized Shop shop() throws IOException {
    if (shop == null) {
      Path folder = Path.of("target/stories").toAbsolutePath();
      FileTree.delete(folder);
      shop = new Shop(folder, "junit4", "-g");
      shop.compile(SOURCES.resolve("main"), shop.classes, "-g");
      shop.compile(SOURCES.resolve("test"), shop.testClasses, "-g");
    }
    return shop;
  }

  static Stories in(Path folder) throws IOException {
    String text = Files.readString(folder.resolve("report.json"));
    return new Stories(JsonParser.parseString(text).getAsJsonObject());
  }

  /** The line that ends in a comment, in the form {@code shop/Wallet.java:17}. */
  static String line(String comment) throws IOException {
    return Shop.line(SOURCES.resolve("main"), "Wallet", comment);
  }

  /** Each step in the form {@code shop/Cart.java:17 returned 5}. */
  List<String> chain(String line) {
    return explanation(line, "chain", step -> place(step) + " " + step.get("text").getAsString());
  }

  List<String> reasons(String line) {
    return explanation(line, "reasons", reason -> reason.get("text").getAsString());
  }

  List<String> changedLines() {
    return objects(report.getAsJsonArray("suspects")).stream()
        .filter(suspect -> suspect.get("changed").getAsBoolean())
        .map(Stories::place)
        .collect(Collectors.toList());
  }

  List<String> remarks() {
    return texts(report.getAsJsonArray("remarks"));
  }

  /** Each group's tests. */
  List<List<String>> groups() {
    return objects(report.getAsJsonArray("groups")).stream()
        .map(group -> texts(group.getAsJsonArray("tests")))
        .collect(Collectors.toList());
  }

  double score(String line) {
    return suspect(line).get("score").getAsDouble();
  }

  private JsonObject suspect(String line) {
    return objects(report.getAsJsonArray("suspects")).stream()
        .filter(suspect -> place(suspect).equals(line))
        .findFirst()
        .orElseThrow();
  }

  private List<String> explanation(String line, String key, Function<JsonObject, String> tell) {
    JsonArray items = suspect(line).getAsJsonObject("explanation").getAsJsonArray(key);
    return objects(items).stream().map(tell).collect(Collectors.toList());
  }

  private static String place(JsonObject object) {
    return object.get("file").getAsString() + ":" + object.get("line").getAsInt();
  }

  private static List<JsonObject> objects(JsonArray array) {
    return array.asList().stream().map(JsonElement::getAsJsonObject).collect(Collectors.toList());
  }

  private static List<String> texts(JsonArray array) {
    return array.asList().stream().map(JsonElement::getAsString).collect(Collectors.toList());
  }
}
