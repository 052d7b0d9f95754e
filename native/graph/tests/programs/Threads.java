import static org.junit.Assert.assertEquals;

import java.util.concurrent.SynchronousQueue;
import org.junit.Test;

public class Threads {
  static int shared;
  static int total;

  @Test
  public void aWriteOnOneThreadReachesAReadOnAnother() throws InterruptedException {
    shared = 1; // input
    Thread worker =
        new Thread(
            () -> {
              total = shared + 1; // output <- input
            });
    worker.start();
    worker.join();
    int read = total; // <- output
  }

  @Test
  public void threadsThatTakeTurnsKeepTheirOwnLocals() throws InterruptedException {
    SynchronousQueue<String> turns = new SynchronousQueue<>();
    Thread worker = new Thread(() -> takeTurns(turns));
    worker.start();
    int mine = 1; // mine
    for (int i = 0; i < 20; i++) {
      turns.put("turn");
    }
    int read = mine; // <- mine
    worker.join();
  }

  static void takeTurns(SynchronousQueue<String> turns) {
    int theirs = 2; // theirs
    try {
      for (int i = 0; i < 20; i++) {
        turns.take();
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    int read = theirs; // <- theirs
  }

  @Test
  public void racingLoopsLoseNoWrite() throws InterruptedException {
    total = 0; // zero
    Thread worker = new Thread(Threads::count);
    worker.start();
    count();
    worker.join();
    int read = total; // << count zero
    assertEquals(4000, read);
  }

  static void count() {
    for (int i = 0; i < 2000; i++) {
      synchronized (Threads.class) {
        total++; // count
      }
    }
  }

  @Test(timeout = 600_000)
  public void aTimeOutMovesTheTestToAnotherThread() {
    int a = 1; // a
    int b = a; // <- a
  }
}
