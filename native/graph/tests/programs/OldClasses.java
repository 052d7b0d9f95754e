import static org.junit.Assert.assertEquals;

import org.junit.Test;

/** The expectations are in OldClassWriter.java. */
public class OldClasses {
  @Test
  public void swapExchangesTwoValues() {
    assertEquals(2, Old.swap());
  }

  @Test
  public void dup2X2CopiesTwoNarrowValuesBeneathTwoOthers() {
    assertEquals(3, Old.dup2X2());
  }

  @Test
  public void aSubroutineReturnsToEachOfItsCallers() {
    assertEquals(12, Old.subroutine());
  }

  @Test
  public void aHandlerCallsASubroutine() {
    assertEquals(7, Old.subroutineInHandler());
  }

  @Test
  public void aLoopMayTestAtItsEnd() {
    assertEquals(100, Old.loop() > 0 ? Old.loop() : 0);
  }

  @Test
  public void aLocalMayNeedTheWidePrefix() {
    assertEquals(6, Old.wideLocal());
  }
}
