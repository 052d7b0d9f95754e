package lending;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.springframework.scheduling.annotation.Async;
import org.springframework.stereotype.Service;

/** Writes the list of overdue loans for the print shop. */
@Service
class Reminders {
  private static final int FINAL_NOTICE_DAYS = 30;

  private final LoanRepository loans;
  private final Clock clock;

  Reminders(LoanRepository loans, Clock clock) {
    this.loans = loans;
    this.clock = clock;
  }

  @Async
  CompletableFuture<Integer> export(Path folder) throws IOException {
    LocalDate today = LocalDate.now(clock);
    List<String> rows = new ArrayList<>();
    for (Loan loan : loans.overdueOn(today)) {
      long days = ChronoUnit.DAYS.between(loan.getDueOn(), today);
      String notice = days >= FINAL_NOTICE_DAYS ? "final" : "first";
      String title = field(loan.getBook().getTitle());
      rows.add(String.join(",", field(loan.getMember().getName()), title, "" + days, notice));
    }
    Files.write(folder.resolve("reminders-" + today + ".csv"), rows);
    return CompletableFuture.completedFuture(rows.size());
  }

  private static String field(String text) {
    if (text.contains(",") || text.contains("\"")) {
      return '"' + text.replace("\"", "\"\"") + '"';
    }
    return text;
  }
}
