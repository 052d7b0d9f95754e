package lending;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IsbnTest {
  @ParameterizedTest
  @CsvSource({
    "978-0-14-143951-8, 9780141439518",
    "0141439580, 9780141439587",
    "0-8044-2957-X, 9780804429573",
    "9780199535569, 9780199535569",
    "9783161484100, 9783161484100"
  })
  void normalizes(String text, String expected) {
    assertThat(Isbn.normalize(text)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"9780141439519", "12345"})
  void rejects(String text) {
    assertThatThrownBy(() -> Isbn.normalize(text)).isInstanceOf(Refusal.class);
  }
}
