package dev.smartfl.internal.driver.core;

import static dev.smartfl.internal.driver.core.Json.GSON;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.smartfl.internal.driver.options.Option;
import dev.smartfl.internal.driver.options.Options;
import dev.smartfl.internal.driver.options.Request;
import dev.smartfl.internal.driver.recording.RerunPatterns;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;

/** Turns a request into what native/jni/src/settings.rs reads. */
final class CoreSettings {
  private CoreSettings() {}

  static JsonObject of(Request request, Collection<Path> jvmFolders) {
    RerunPatterns patterns = new RerunPatterns(request, jvmFolders);
    JsonObject settings = of(request.options().with(Option.NO_RERUN, patterns.barred()));
    JsonArray jvms = new JsonArray();
    for (Path jvm : jvmFolders) {
      jvms.add(GSON.toJsonTree(Map.of("folder", jvm, "rerun", patterns.allowedIn(jvm))));
    }
    settings.add("jvms", jvms);
    settings.add("reportFolder", GSON.toJsonTree(request.reportFolder()));
    settings.add("projectRoot", GSON.toJsonTree(request.projectRoot()));
    settings.add("sources", GSON.toJsonTree(request.sources()));
    settings.add("testSources", GSON.toJsonTree(request.testSources()));
    settings.add("classes", GSON.toJsonTree(request.classes()));
    settings.addProperty("frontEnd", request.frontEnd().key());
    settings.addProperty("encoding", request.encoding().orElse(null));
    settings.addProperty("isSinceGiven", request.options().isGiven(Option.SINCE));
    settings.addProperty("shards", request.shards());
    settings.addProperty("usesColour", request.usesColour());
    return settings;
  }

  /** Each option under its own name, with a value of its own type. */
  static JsonObject of(Options options) {
    JsonObject settings = new JsonObject();
    for (Option option : Option.values()) {
      settings.add(option.key(), valueOf(option, options));
    }
    return settings;
  }

  private static JsonElement valueOf(Option option, Options options) {
    switch (option.kind()) {
      case FLAG:
        return new JsonPrimitive(options.isOn(option));
      case COUNT:
      case POSITIVE:
        return new JsonPrimitive(options.number(option));
      case PROBABILITY:
        return new JsonPrimitive(Double.parseDouble(options.get(option)));
      case EXPORTS:
        JsonArray names = new JsonArray();
        options.get(option).replace(',', '\n').lines().map(String::strip).forEach(names::add);
        return names;
      default:
        return new JsonPrimitive(options.get(option));
    }
  }
}
