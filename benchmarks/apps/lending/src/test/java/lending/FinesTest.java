package lending;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FinesTest {
  private static final LocalDate DUE = LocalDate.of(2024, 1, 10);
  private final Fines fines = new Fines(2, 20, 300);

  @ParameterizedTest
  @CsvSource({"-3, 0", "0, 0", "2, 0", "3, 60", "15, 300", "40, 300"})
  void adults(int daysLate, int cents) {
    assertThat(fines.cents(Tier.ADULT, DUE, DUE.plusDays(daysLate))).isEqualTo(cents);
  }

  @Test
  void childrenPayNothing() {
    assertThat(fines.cents(Tier.CHILD, DUE, DUE.plusDays(10))).isZero();
  }

  @Test
  void scholarsPayHalf() {
    assertThat(fines.cents(Tier.SCHOLAR, DUE, DUE.plusDays(10))).isEqualTo(100);
  }
}
