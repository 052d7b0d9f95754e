package dev.smartfl.internal.gradle;

import static org.assertj.core.api.Assertions.assertThat;

import dev.smartfl.gradle.SmartflExtension;
import dev.smartfl.internal.driver.options.Option;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class GradleOptionsTest {
  @Test
  void theExtensionHasExactlyTheDriversOptions() throws NoSuchMethodException {
    List<Method> getters = new ArrayList<>();
    for (Option option : Option.values()) {
      getters.add(GradleOptions.getter(option));
    }

    assertThat(SmartflExtension.class.getMethods()).containsExactlyInAnyOrderElementsOf(getters);
  }
}
