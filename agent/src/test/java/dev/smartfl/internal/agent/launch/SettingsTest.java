package dev.smartfl.internal.agent.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Properties;
import org.junit.jupiter.api.Test;

class SettingsTest {
  @Test
  void everyCharacterSurvivesBeingStored() throws IOException {
    Properties written = new Properties();
    for (int c = 0; c <= Character.MAX_VALUE; c += c < 0x200 ? 1 : 251) {
      written.setProperty((char) c + "k" + (char) c, (char) c + "v" + (char) c);
    }
    written.setProperty("empty", "");

    Properties read = new Properties();
    read.load(new ByteArrayInputStream(Settings.bytesOf(written)));

    assertThat(read).isEqualTo(written);
  }
}
