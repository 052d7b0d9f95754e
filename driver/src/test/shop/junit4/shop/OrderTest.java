package shop;

import static org.junit.Assert.assertEquals;

import org.junit.FixMethodOrder;
import org.junit.Test;
import org.junit.runners.MethodSorters;

@FixMethodOrder(MethodSorters.NAME_ASCENDING)
public class OrderTest {
  @Test
  public void first() {
    Tax.raise();
    assertEquals(0, Cents.checked(0));
  }

  @Test
  public void second() {
    assertEquals(10, Tax.on(100));
  }
}
