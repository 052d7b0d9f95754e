import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.Test;

/**
 * Values that leave the traced code and come back. Its expectations hold under the precise rules.
 */
public class Elsewhere {
  @Test
  public void aValueClassKeepsWhatItWasMadeOf() {
    char[] letters = new char[1];
    letters[0] = 'a'; // letter
    String text = new String(letters);
    int length = text.length(); // << letter
  }

  @Test
  public void aFileIsReadUnderAnotherName() throws IOException {
    String name = Files.createTempFile("elsewhere", "").toString();
    String text = "a"; // text
    Files.writeString(Path.of(name), text);
    String later = name.isEmpty() ? "b" : "c"; // later
    String read = Files.readString(Path.of(name)); // << text !later
    Files.delete(Path.of(name));
  }

  @Test
  public void whatOneRepositorySavesAnotherMayFind() {
    RideRepository writer = new RowsLibrary();
    RideRepository reader = new RowsLibrary();
    int price = 5; // price
    writer.save(price);
    int found = reader.find(); // << price
  }

  @Test
  public void aFieldThatALibrarySetMayComeFromAnotherObject() {
    Ride ride = new Ride();
    ride.price = 5; // price
    ride.km = 2; // km
    Ride loaded = RowsLibrary.load();
    int price = loaded.price; // << price !km
  }

  @Test
  public void aFieldOfAnObjectThatTheProjectMadeDoesNot() {
    Ride ride = new Ride();
    ride.price = 5; // price
    int price = new Ride().price; // << !price
  }

  @Test
  public void aTaskHasWhatItsLambdaCaptured() throws InterruptedException {
    AtomicInteger result = new AtomicInteger();
    CountDownLatch done = new CountDownLatch(1);
    int input = Integer.parseInt("5"); // input
    Runnable task =
        () -> {
          int twice = input * 2; // twice << input
          result.set(twice);
          done.countDown();
        };
    new Thread(task).start();
    done.await();
    int read = result.get(); // << twice
  }
}

class Ride {
  int price;
  int km;
}

interface RideRepository {
  void save(int price);

  int find();
}

class RowsLibrary implements RideRepository {
  private static int saved;

  static Ride load() {
    Ride ride = new Ride();
    ride.price = 5;
    return ride;
  }

  @Override
  public void save(int price) {
    saved = price;
  }

  @Override
  public int find() {
    return saved;
  }
}
