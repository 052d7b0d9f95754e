package shop.old;

/** Has a namesake, so that its file's name alone is ambiguous. */
public class Till {
  public static int rounded(int cents) {
    return cents / 5 * 5;
  }
}
