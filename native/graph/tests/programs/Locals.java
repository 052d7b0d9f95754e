import org.junit.Test;

public class Locals {
  @Test
  public void aReadDependsOnTheLastStoreOnly() {
    int a = 1; // first
    a = 2; // second <-
    int b = 3; // other
    int c = a; // <- second
  }

  @Test
  public void anIncrementReadsAndWrites() {
    int i = 1; // start
    i++; // narrow <- start
    i += 1000; // wide <- narrow
    int j = i; // <- wide
  }

  @Test
  public void aReusedSlotForgetsItsEarlierVariable() {
    {
      long gone = 1; // gone
    }
    int a = 2; // a
    int b = 3; // b
    int c = b; // << b !a !gone
  }

  @Test
  public void aResultDependsOnlyOnTheArgumentsThatTheCalleeUsed() {
    long a = 1; // a
    int b = 2; // b
    double c = 3; // c
    int result = middle(a, b, c); // call <- a b c return
    int after = result; // << b return !a !c
  }

  static int middle(long a, int b, double c) {
    return b; // return <- call
  }

  @Test
  public void eachRecursiveCallHasItsOwnLocals() {
    int a = 1; // a
    int b = 2; // b
    int result = rotate(a, b, 3);
    int after = result; // << b !a
  }

  static int rotate(int a, int b, int turns) {
    return turns == 0 ? a : rotate(b, a, turns - 1);
  }

  @Test
  public void operandsWaitOnTheStackWhileABranchRuns() {
    long a = 1; // a
    int b = 2; // b
    int c = 3; // c
    long sum = a + (a > 0 ? b : c); // <- a b
  }

  @Test
  public void aCastAndATypeTestDependOnTheReference() {
    Object text = "text"; // text
    String cast = (String) text; // <- text
    boolean isText = text instanceof String; // <- text
  }
}
