package lending;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;

class OpeningDaysTest extends ApplicationTestBase {
  @Autowired OpeningDays days;

  @ParameterizedTest
  @CsvSource({
    "2024-03-16, 2024-03-16",
    "2024-03-17, 2024-03-18",
    "2024-03-31, 2024-04-02",
    "2024-05-06, 2024-05-07",
    "2024-12-25, 2024-12-27"
  })
  void skipsClosedDays(LocalDate from, LocalDate open) {
    assertThat(days.firstFrom(from)).isEqualTo(open);
  }
}
