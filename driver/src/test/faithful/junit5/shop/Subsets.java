package shop;

import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** Ways in which running one test by its id would run more, or in other conditions. */
public class Subsets {
  static class TearDown {
    @Test
    void fine() {
      Effects.note("fine");
    }

    @Test
    void mails() {
      Effects.note("mailed");
    }

    @Nested
    @Tag("destructive")
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    class Inner {
      @BeforeAll
      void wipe() {
        Effects.note("wiped");
      }

      @Test
      void wipes() {
        Effects.note("wiped");
      }
    }

    @AfterAll
    static void check() {
      Effects.check(10);
    }
  }

  static class SetUpOnce {
    @BeforeAll
    static void failOnce() {
      Effects.check(Effects.note("set up") == 1 ? 10 : 0);
    }

    @Test
    void wipes() {
      Effects.note("wiped");
    }
  }

  static class Writes {
    @Test
    void writes() {
      Effects.useTheDatabase();
    }

    @Test
    void fine() {
      Effects.check(0);
    }
  }

  static class Quiet {
    @Test
    void fails() {
      Effects.check(10);
    }
  }

  @RunWith(Parameterized.class)
  public static class Rows {
    @Parameterized.Parameter public int[] percentOff;

    @Parameterized.Parameters(name = "{0}")
    public static List<Object[]> rows() {
      return List.of(new Object[] {new int[] {0}}, new Object[] {new int[] {10}});
    }

    @org.junit.Test
    public void total() {
      Effects.note("row " + percentOff[0]);
      Effects.check(percentOff[0]);
    }
  }

  public static class Preparing implements TestExecutionListener {
    @Override
    public void testPlanExecutionStarted(TestPlan plan) {
      Effects.database = "scratch";
    }

    @Override
    public void testPlanExecutionFinished(TestPlan plan) {
      Effects.report(plan.countTestIdentifiers(TestIdentifier::isTest) + " tests");
    }
  }

  public static class Session implements LauncherSessionListener {
    @Override
    public void launcherSessionOpened(LauncherSession session) {
      Effects.note("opened");
    }

    @Override
    public void launcherSessionClosed(LauncherSession session) {
      Effects.note("closed");
    }
  }
}
