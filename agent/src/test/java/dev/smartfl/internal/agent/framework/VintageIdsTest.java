package dev.smartfl.internal.agent.framework;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class VintageIdsTest {
  private static final String RUNNER = "[engine:junit-vintage]/[runner:shop.CartTest]";

  @Test
  void aPlainTestCanRunWithoutThePlatform() {
    String id = RUNNER + "/[test:adds%3Aone(shop.CartTest)]";
    assertThat(VintageIds.runnerClassIn(id)).isEqualTo("shop.CartTest");
    assertThat(VintageIds.isUnstable(id)).isFalse();
    assertThat(VintageIds.uniqueIdIn(id)).isEqualTo(id);
    assertThat(VintageIds.junit4SelectorIn(id)).isEqualTo("adds:one(shop.CartTest)");
  }

  @Test
  void aRowGoesByItsJUnit4Selector() {
    String id = RUNNER + "/[test:%5B0%5D]/[test:adds%5B0%5D(shop.CartTest)]";
    assertThat(VintageIds.isUnstable(id)).isTrue();
    String junit4 = "adds[0](shop.CartTest)\tshop.CartTest\t/[0]";
    String selector = VintageIds.withJUnit4Selector(id, junit4);
    assertThat(VintageIds.uniqueIdIn(selector)).isEqualTo(RUNNER);
    assertThat(VintageIds.junit4SelectorIn(selector)).isEqualTo(junit4);
  }

  @Test
  void aMemberOfASuiteAWholeClassAndAnotherEngineNeedThePlatform() {
    String member = RUNNER + "/[test:shop.TaxTest]/[test:adds(shop.TaxTest)]";
    String jupiter = "[engine:junit-jupiter]/[class:shop.CartTest]/[method:adds()]";
    assertThat(VintageIds.displayNameIn(member)).isEqualTo("adds(shop.TaxTest)");
    assertThat(VintageIds.junit4SelectorIn(member)).isNull();
    assertThat(VintageIds.junit4SelectorIn(RUNNER)).isNull();
    assertThat(VintageIds.junit4SelectorIn(jupiter)).isNull();
    assertThat(VintageIds.runnerClassIn(jupiter)).isNull();
  }
}
