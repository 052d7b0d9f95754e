package demo;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;

@QuarkusTest
class FareTest {
  @Inject Fare fare;

  @Test
  void shortRide() {
    assertEquals(500, fare.price(2, false));
  }

  @Test
  void nightRide() {
    assertEquals(1000, fare.price(2, true));
  }

  @Test
  void longRide() {
    assertEquals(2250, fare.price(20, false));
  }

  static class Beans {
    @Produces
    @ApplicationScoped
    Fare fare() {
      return new Fare();
    }
  }
}
