package dev.smartfl.internal.agent.instrument.mutation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingMutatorTest {
  @ParameterizedTest
  @CsvSource({
    "get, GET, true",
    "colour, color, true",
    "canceled, cancelled, true",
    "grey, gray, true",
    "recieve, receive, true",
    "item, items, true",
    "item, item, false",
    "get, set, false",
    "item, itemss, false",
    "north, south, false",
    "width, wabth, false"
  })
  void tellsASlipFromAnotherWord(String one, String other, boolean isSlip) {
    assertThat(SpellingMutator.areOneSlipApart(one, other)).isEqualTo(isSlip);
    assertThat(SpellingMutator.areOneSlipApart(other, one)).isEqualTo(isSlip);
  }
}
