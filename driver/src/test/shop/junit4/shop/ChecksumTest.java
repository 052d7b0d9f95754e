package shop;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

/** Three failures that are alike, and one that is not. */
public class ChecksumTest {
  @Test
  public void mix1() {
    assertEquals(-1, Checksum.mix(100));
  }

  @Test
  public void mix2() {
    assertEquals(-1, Checksum.mix(100));
  }

  @Test
  public void mix3() {
    assertEquals(-1, Checksum.mix(100));
  }

  @Test
  public void stir() {
    assertEquals(-1, Cents.checked(0) + Checksum.stir(100));
  }
}
