package lending;

public enum Tier {
  CHILD(2, 21),
  ADULT(3, 14),
  SCHOLAR(10, 42);

  private final int maxLoans;
  private final int loanDays;

  Tier(int maxLoans, int loanDays) {
    this.maxLoans = maxLoans;
    this.loanDays = loanDays;
  }

  int maxLoans() {
    return maxLoans;
  }

  int loanDays() {
    return loanDays;
  }
}
