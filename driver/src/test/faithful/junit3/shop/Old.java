package shop;

import junit.extensions.TestSetup;
import junit.framework.Test;
import junit.framework.TestCase;
import junit.framework.TestSuite;

public class Old {
  public static Test suite() {
    TestSuite all = new TestSuite();
    all.addTestSuite(Members.class);
    return new TestSetup(all) {
      @Override
      protected void setUp() {
        Effects.database = "scratch";
      }
    };
  }

  public static class Members extends TestCase {
    public void testWrites() {
      Effects.useTheDatabase();
    }

    public void testWipes() {
      Effects.note("wiped");
    }
  }
}
