package shop;

public class Cart {
  private int gross;
  private int count;

  public Cart add(int price) {
    gross += price;
    count++;
    return this;
  }

  public int count() {
    return count;
  }

  public int total(int percentOff) {
    int net = gross;
    if (percentOff > 0) {
      net = gross + gross * percentOff / 100; // fault
    }
    return Cents.checked(net);
  }
}
