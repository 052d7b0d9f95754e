package dev.smartfl.internal.agent.scope;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassPatternsTest {
  private static final String CLASS = "com/shop/Cart$Line$1";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "*",
        "com.*",
        "*.shop.*1",
        "com.shop.Cart",
        "com.shop.Cart$Line",
        "Cart",
        "Ca*",
        "Tax, *Line"
      })
  void matchesAClassOrAnOuterClassWithOrWithoutItsPackage(String patterns) {
    assertThat(new ClassPatterns(patterns).match(CLASS)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ",", "com.shop", "shop.Cart", "Car", "Line", "*Cart*Cart", "C.rt"})
  void matchesNoOtherPartOfAName(String patterns) {
    assertThat(new ClassPatterns(patterns).match(CLASS)).isFalse();
  }
}
