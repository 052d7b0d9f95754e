package dev.smartfl.internal.driver.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import dev.smartfl.internal.driver.Platform;
import java.io.File;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Base64;

/**
 * The form in which messages cross to and from the native library, whose side of them is
 * native/jni/src/messages.rs. Bytes travel as Base64.
 */
final class Json {
  /** Outside Windows a path is bytes, in an encoding that only the JVM knows. */
  private static final Charset OF_PATHS = File.separatorChar == '\\' ? UTF_8 : Platform.ENCODING;

  static final Gson GSON =
      new GsonBuilder()
          .serializeNulls()
          .disableJdkUnsafe()
          .registerTypeAdapter(
              byte[].class, (JsonSerializer<byte[]>) (bytes, type, context) -> write(bytes))
          .registerTypeAdapter(
              byte[].class, (JsonDeserializer<byte[]>) (json, type, context) -> read(json))
          .registerTypeHierarchyAdapter(
              Path.class,
              (JsonSerializer<Path>)
                  (path, type, context) -> write(path.toString().getBytes(OF_PATHS)))
          .registerTypeAdapter(
              Path.class,
              (JsonDeserializer<Path>)
                  (json, type, context) -> Path.of(new String(read(json), OF_PATHS)))
          .create();

  private Json() {}

  private static JsonElement write(byte[] bytes) {
    return new JsonPrimitive(Base64.getEncoder().encodeToString(bytes));
  }

  private static byte[] read(JsonElement json) {
    return Base64.getDecoder().decode(json.getAsString());
  }
}
