package dev.smartfl.internal.driver.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.smartfl.internal.driver.Log;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProgressTest implements Log {
  private final List<String> shown = new ArrayList<>();
  private Duration now = Duration.ofDays(1);

  @Override
  public void debug(String message) {}

  @Override
  public void progress(String step) {
    shown.add(step);
  }

  @Test
  void isQuietForTwoSecondsAndThenNamesEachStepOnce() {
    Progress progress = new Progress(this, () -> now.toNanos());
    progress.begin("reading");
    now = now.plusMillis(1999);
    progress.begin("tracing");
    assertThat(shown).isEmpty();

    now = now.plusMillis(1);
    progress.showIfDue();
    progress.showIfDue();
    progress.begin("ranking");
    assertThat(shown).containsExactly("tracing", "ranking");
  }
}
