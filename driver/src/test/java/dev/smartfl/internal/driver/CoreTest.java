package dev.smartfl.internal.driver;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoreTest {
  @Test
  void turnsAPanicIntoAnException(@TempDir Path folder) throws SmartflException {
    Core.load(folder);
    assertThatThrownBy(() -> Core.locate("{}", new Object()))
        .isInstanceOf(RuntimeException.class)
        .hasMessageContaining("missing field");
  }
}
