package demo;

import static org.junit.jupiter.api.Assertions.*;

import io.cucumber.java.en.*;
import org.junit.jupiter.api.*;

public class Steps {
  private int paid;

  @When("I ride {int} km")
  public void ride(int km) {
    paid = new Fare().price(km, false);
  }

  @Then("I pay {int}")
  public void pay(int price) {
    assertEquals(price, paid);
  }
}
