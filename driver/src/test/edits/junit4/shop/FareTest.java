package shop;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import org.junit.Test;

public class FareTest {
  @Test
  public void shortRide() {
    assertEquals(250, Fare.of(2));
  }

  @Test
  public void longRide() {
    assertEquals(650, Fare.of(20));
  }

  @Test
  public void night() throws IOException {
    assertEquals(130, Fare.atNight(100));
  }

  @Test
  public void pause() {
    assertTrue(Fare.needsPause(1800));
  }

  @Test
  public void motto() throws IOException {
    assertEquals("some", Rates.motto());
  }

  @Test
  public void label() throws IOException {
    assertEquals(Files.readAllLines(Paths.get("data/label.txt")).get(0), Fare.label(5));
  }
}
