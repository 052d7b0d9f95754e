package shop;

import static org.testng.Assert.assertEquals;

import org.testng.annotations.DataProvider;
import org.testng.annotations.Test;

public class CartTest {
  @DataProvider
  public Object[][] percentages() {
    return new Object[][] {{0}, {10}};
  }

  @Test(dataProvider = "percentages")
  public void discount(int percentOff) {
    assertEquals(new Cart().add(100).total(percentOff), 100 - percentOff);
  }
}
