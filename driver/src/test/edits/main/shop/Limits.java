package shop;

public final class Limits {
  private static final int MINUTES = 30;

  public static final int PAUSE = MINUTES * 60;

  private Limits() {}
}
