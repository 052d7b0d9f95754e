package dev.smartfl.internal.driver;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;

class CoreTest {
  @Test
  void turnsAPanicIntoAnException() throws SmartflException {
    Core.load();
    Host host = new Host(Map.of(), message -> {});

    assertThatThrownBy(() -> Core.locate(new String[0], host))
        .isInstanceOf(RuntimeException.class)
        .hasMessageContaining("the setting model is missing");
  }
}
