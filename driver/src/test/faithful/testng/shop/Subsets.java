package shop;

import org.testng.ISuite;
import org.testng.ISuiteListener;
import org.testng.annotations.AfterClass;
import org.testng.annotations.AfterSuite;
import org.testng.annotations.BeforeMethod;
import org.testng.annotations.BeforeSuite;
import org.testng.annotations.Parameters;
import org.testng.annotations.Test;

/** Ways in which running one test by its name would run more, or in other conditions. */
public class Subsets {
  public static class Rows {
    @Test
    @Parameters("percentOff")
    public void total(int percentOff) {
      Effects.note("row " + percentOff);
      Effects.check(percentOff);
    }
  }

  public static class Scratch {
    @BeforeSuite
    public void useScratch() {
      Effects.database = "scratch";
    }

    @AfterSuite
    public void drop() {
      Effects.note("dropped");
    }

    @Test
    public void other() {
      Effects.note("other");
    }
  }

  public static class Writes {
    @BeforeMethod(groups = "destructive")
    public void wipe() {
      Effects.note("wiped");
    }

    @Test
    public void mails() {
      Effects.note("mailed");
    }

    @Test(dependsOnMethods = "mails")
    public void writes() {
      Effects.useTheDatabase();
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

    @Test(groups = "destructive")
    public void wipes() {
      Effects.note("wiped");
    }

    @AfterClass
    public void check() {
      Effects.check(10);
    }
  }

  public static class Preparing implements ISuiteListener {
    @Override
    public void onStart(ISuite suite) {
      Effects.database = "scratch";
    }

    @Override
    public void onFinish(ISuite suite) {
      Effects.report(suite.getAllInvokedMethods().size() + " tests");
    }
  }
}
