package shop;

public class Till {
  private final int[] prices = new int[4];
  private int count;
  private int fee;
  private int tip;

  public Till() {
    fee = 0; // resets
  }

  public void add(int price) {
    prices[count] = price; // stores
    count++;
  }

  public int total(int percent) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += prices[i]; // adds
    }
    if (sum < 10) {
      fee = 2;
    }
    int off = share(sum, percent); // off
    int net = sum + off; // fault
    return shop.old.Till.rounded(net + fee + tip); // fee
  }

  private static int share(int amount, int percent) {
    return amount * percent / 100; // share
  }
}
