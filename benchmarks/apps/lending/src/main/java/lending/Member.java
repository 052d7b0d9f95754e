package lending;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;

@Entity
public class Member {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  private Long id;

  private String name;

  @Enumerated(EnumType.STRING)
  private Tier tier;

  private int owedCents;

  protected Member() {}

  void charge(int cents) {
    owedCents += cents;
  }

  /** Returns the change. */
  int pay(int cents) {
    int taken = Math.min(cents, owedCents);
    owedCents -= taken;
    return cents - taken;
  }

  public Long getId() {
    return id;
  }

  public String getName() {
    return name;
  }

  public Tier getTier() {
    return tier;
  }

  public int getOwedCents() {
    return owedCents;
  }
}
