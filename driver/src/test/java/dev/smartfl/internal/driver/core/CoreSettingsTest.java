package dev.smartfl.internal.driver.core;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import dev.smartfl.internal.driver.Folders;
import dev.smartfl.internal.driver.LaunchRecord;
import dev.smartfl.internal.driver.PrivateFolder;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.options.FrontEnd;
import dev.smartfl.internal.driver.options.Options;
import dev.smartfl.internal.driver.options.Request;
import dev.smartfl.internal.driver.recording.RerunPatterns;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the native library is told about the tests that may run again. */
class CoreSettingsTest {
  @TempDir Path folder;
  private final List<Path> jvms = new ArrayList<>();

  @AfterEach
  void deleteLaunchRecords() {
    jvms.forEach(LaunchRecord::delete);
  }

  @Test
  void aModulesPermissionCoversAllItsForksAndNoOtherModule() throws Exception {
    addGreenJvm("core");
    addFailedJvm("core", Map.of("rerun", "*IT"));
    addFailedJvm("app", Map.of());
    Request request = request(Map.of()).frontEnd(FrontEnd.MAVEN);

    assertThat(allowedByJvm(request)).containsExactly("*IT", "*IT", "");
    assertThat(setting(request, "frontEnd").getAsString()).isEqualTo("maven");
  }

  @Test
  void locateAddsItsPermissionToThatOfTheRecording() throws Exception {
    addFailedJvm("one", Map.of("rerun", "*IT"));
    addFailedJvm("other", Map.of());
    Request request = request(Map.of("rerun", "DbTest"));

    assertThat(allowedByJvm(request)).containsExactly("DbTest,*IT", "DbTest");
    assertThat(setting(request, "frontEnd").getAsString()).isEqualTo("command-line");
  }

  @Test
  void barsAddUp() throws Exception {
    addFailedJvm("core", Map.of("noRerun", "MailTest, *IT"));
    addFailedJvm("app", Map.of("noRerun", "*#pays"));

    assertThat(setting(request(Map.of("noRerun", "*IT")), "noRerun").getAsString())
        .isEqualTo("*IT,MailTest,*#pays");
  }

  private Path addGreenJvm(String module) {
    jvms.add(folder.resolve(module).resolve("jvm-" + UUID.randomUUID()));
    return jvms.get(jvms.size() - 1);
  }

  private void addFailedJvm(String module, Map<String, String> options)
      throws IOException, SmartflException {
    Properties launch = new Properties();
    RerunPatterns.store(Options.parse(options), launch);
    String name = addGreenJvm(module).getFileName() + ".properties";
    Folders.store(launch, PrivateFolder.open().resolve(name));
  }

  private Request request(Map<String, String> options) throws SmartflException {
    return new Request(folder, folder, Options.parse(options));
  }

  private JsonElement setting(Request request, String key) {
    return CoreSettings.of(request, jvms).get(key);
  }

  private List<String> allowedByJvm(Request request) {
    return setting(request, "jvms").getAsJsonArray().asList().stream()
        .map(jvm -> jvm.getAsJsonObject().get("rerun").getAsString())
        .collect(Collectors.toList());
  }
}
