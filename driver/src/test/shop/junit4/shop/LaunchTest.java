package shop;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

/** Fails only in a JVM that was launched with a certain property and environment. */
public class LaunchTest {
  @Test
  public void discount() {
    String token = System.getenv("SHOP_TOKEN");
    boolean isMember = token != null && token.equals(System.getProperty("shop.token") + "-env");
    assertEquals(100, new Cart().add(100).total(isMember ? 10 : 0));
  }
}
