package dev.smartfl.internal.cli;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A report.json. */
final class Report {
  private final JsonObject json;

  private Report(JsonObject json) {
    this.json = json;
  }

  static Report in(Path folder) throws IOException {
    String text = Files.readString(folder.resolve("report.json"));
    return new Report(JsonParser.parseString(text).getAsJsonObject());
  }

  Set<String> fields() {
    return json.keySet();
  }

  String status() {
    return text(json, "status");
  }

  /** Best first, in the form {@code shop/Cart.java:17}. */
  List<String> lines() {
    return list("suspects", suspect -> text(suspect, "file") + ":" + text(suspect, "line"));
  }

  /** With their scores, to the last digit. */
  List<String> suspects() {
    return list("suspects", JsonObject::toString);
  }

  /** The method of each line. */
  List<String> methods() {
    return list("suspects", suspect -> text(suspect, "method"));
  }

  double scoreOf(String line) {
    return Double.parseDouble(
        list("suspects", suspect -> text(suspect, "score")).get(lines().indexOf(line)));
  }

  int passedCount() {
    return json.getAsJsonObject("tests").get("passed").getAsInt();
  }

  int tracedCount() {
    return json.getAsJsonObject("tests").getAsJsonArray("traced").size();
  }

  List<String> reproduced() {
    return failures(true);
  }

  List<String> notReproduced() {
    return failures(false);
  }

  private List<String> failures(boolean reproduced) {
    return json.getAsJsonArray("failures").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(failure -> failure.get("reproduced").getAsBoolean() == reproduced)
        .map(failure -> text(failure, "test"))
        .collect(Collectors.toList());
  }

  /** Each failure's, as Java prints it, or "null". */
  List<String> rootCauses() {
    return list(
        "failures",
        failure ->
            failure.get("rootCause").isJsonNull()
                ? "null"
                : text(failure.getAsJsonObject("rootCause"), "exception")
                    + ": "
                    + text(failure.getAsJsonObject("rootCause"), "message"));
  }

  /** The lines that each patch removes and adds, without their indentation. */
  List<String> patches() {
    return list(
        "fixes",
        fix ->
            text(fix, "patch")
                .lines()
                .skip(2)
                .filter(line -> line.matches("[-+].*"))
                .map(line -> line.charAt(0) + line.substring(1).strip())
                .collect(Collectors.joining(" ")));
  }

  List<String> patchTests() {
    return list("fixes", fix -> fix.get("tests").toString());
  }

  List<String> unpatched() {
    return json.getAsJsonArray("unpatched").asList().stream()
        .map(JsonElement::getAsString)
        .collect(Collectors.toList());
  }

  List<String> gapKinds() {
    return list("gaps", gap -> text(gap, "kind"));
  }

  List<String> gapMessages() {
    return list("gaps", gap -> text(gap, "message"));
  }

  private List<String> list(String key, Function<JsonObject, String> describe) {
    return json.getAsJsonArray(key).asList().stream()
        .map(item -> describe.apply(item.getAsJsonObject()))
        .collect(Collectors.toList());
  }

  private static String text(JsonObject object, String key) {
    return object.get(key).getAsString();
  }
}
