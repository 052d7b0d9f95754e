package shop;

import java.util.List;
import junit.extensions.TestSetup;
import junit.framework.TestCase;
import junit.framework.TestSuite;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.Test;
import org.junit.experimental.categories.Category;
import org.junit.runner.Description;
import org.junit.runner.JUnitCore;
import org.junit.runner.Result;
import org.junit.runner.RunWith;
import org.junit.runner.Runner;
import org.junit.runner.notification.Failure;
import org.junit.runner.notification.RunListener;
import org.junit.runner.notification.RunNotifier;
import org.junit.runners.Parameterized;
import org.junit.runners.Suite;

/** Ways in which running one test by its name would run more, or in other conditions. */
public class Subsets {
  public interface Destructive {}

  public static class Writes {
    @Test
    public void writes() {
      Effects.useTheDatabase();
    }
  }

  @RunWith(Suite.class)
  @Suite.SuiteClasses(Writes.class)
  public static class Scratch {
    @BeforeClass
    public static void useScratch() {
      Effects.database = "scratch";
    }

    @AfterClass
    public static void useDefault() {
      Effects.database = "default";
    }
  }

  public static class TearDown {
    @Test
    public void fine() {
      Effects.note("fine");
    }

    @Test
    public void mails() {
      Effects.note("mailed");
    }

    @Test
    @Category(Destructive.class)
    public void wipes() {
      Effects.note("wiped");
    }

    @AfterClass
    public static void check() {
      Effects.check(10);
    }
  }

  public static class SetUpOnce {
    @BeforeClass
    public static void failOnce() {
      Effects.check(Effects.note("set up") == 1 ? 10 : 0);
    }

    @Test
    public void wipes() {
      Effects.note("wiped");
    }
  }

  @RunWith(Parameterized.class)
  public static class Rows {
    @Parameterized.Parameter(0)
    public int[] percentOff;

    @Parameterized.Parameter(1)
    public long time;

    @Parameterized.Parameters(name = "{0} at {1}")
    public static List<Object[]> rows() {
      return List.of(
          new Object[] {new int[] {0}, System.nanoTime()},
          new Object[] {new int[] {10}, System.nanoTime()});
    }

    @Test
    public void total() {
      Effects.note("row " + percentOff[0]);
      Effects.check(percentOff[0]);
    }
  }

  /** Takes no filter. */
  public static class DeafRunner extends Runner {
    private final Class<?> type;

    public DeafRunner(Class<?> type) {
      this.type = type;
    }

    @Override
    public Description getDescription() {
      Description all = Description.createSuiteDescription(type);
      if (type == Described.class) {
        List.of("wipes", "fails")
            .forEach(name -> all.addChild(Description.createTestDescription(type, name)));
      }
      return all;
    }

    @Override
    public void run(RunNotifier notifier) {
      for (String name : List.of("wipes", "fails")) {
        Description test = Description.createTestDescription(type, name);
        notifier.fireTestStarted(test);
        try {
          Effects.note(name);
          Effects.check(name.equals("fails") ? 10 : 0);
        } catch (AssertionError e) {
          notifier.fireTestFailure(new Failure(test, e));
        }
        notifier.fireTestFinished(test);
      }
    }
  }

  @RunWith(DeafRunner.class)
  public static class Described {}

  @RunWith(DeafRunner.class)
  public static class Undescribed {}

  /** JUnit 4's filters do not reach through a decorator. */
  public static class Decorated extends TestCase {
    public static junit.framework.Test suite() {
      return new TestSetup(new TestSuite(Decorated.class)) {
        @Override
        protected void setUp() {
          Effects.database = "scratch";
        }
      };
    }

    public void testWrites() {
      Effects.useTheDatabase();
    }

    public void testWipes() {
      Effects.note("wiped");
    }
  }

  public static class Preparing extends RunListener {
    @Override
    public void testRunStarted(Description all) {
      Effects.database = "scratch";
    }

    @Override
    public void testRunFinished(Result result) {
      Effects.report(result.getRunCount() + " tests");
    }

    public static void main(String[] arguments) {
      JUnitCore core = new JUnitCore();
      core.addListener(new Preparing());
      core.run(Writes.class, Rows.class);
    }
  }
}
