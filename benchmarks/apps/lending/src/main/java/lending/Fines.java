package lending;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.Map;
import org.springframework.boot.context.properties.ConfigurationProperties;

@ConfigurationProperties("lending.fines")
record Fines(int graceDays, int centsPerDay, int capCents) {
  private static final Map<Tier, Integer> PERCENT_CHARGED = new EnumMap<>(Tier.class);

  static {
    PERCENT_CHARGED.put(Tier.CHILD, 0);
    PERCENT_CHARGED.put(Tier.ADULT, 100);
    PERCENT_CHARGED.put(Tier.SCHOLAR, 50);
  }

  /** Once the days of grace are over, they are charged too. */
  int cents(Tier tier, LocalDate due, LocalDate returned) {
    long daysLate = ChronoUnit.DAYS.between(due, returned);
    if (daysLate <= graceDays) {
      return 0;
    }
    long full = Math.min(daysLate * centsPerDay, capCents);
    return (int) (full * PERCENT_CHARGED.get(tier) / 100);
  }
}
