package lending;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.List;
import java.util.Set;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

@Component
class OpeningDays {
  private static final Set<MonthDay> HOLIDAYS =
      Set.of(MonthDay.of(1, 1), MonthDay.of(12, 25), MonthDay.of(12, 26));

  private final JdbcTemplate database;
  private Set<LocalDate> closures;

  OpeningDays(JdbcTemplate database) {
    this.database = database;
  }

  LocalDate firstFrom(LocalDate earliest) {
    LocalDate day = earliest;
    while (isClosed(day)) {
      day = day.plusDays(1);
    }
    return day;
  }

  private boolean isClosed(LocalDate day) {
    if (day.getDayOfWeek() == DayOfWeek.SUNDAY) {
      return true;
    }
    return HOLIDAYS.contains(MonthDay.from(day)) || closures().contains(day);
  }

  private synchronized Set<LocalDate> closures() {
    if (closures == null) {
      List<LocalDate> days =
          database.queryForList("select closed_on from closure", LocalDate.class);
      closures = Set.copyOf(days);
    }
    return closures;
  }
}
