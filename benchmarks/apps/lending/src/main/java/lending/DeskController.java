package lending;

import java.time.LocalDate;
import java.util.Map;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
class DeskController {
  record LoanView(long id, String title, LocalDate dueOn, int renewals) {
    static LoanView of(Loan loan) {
      String title = loan.getBook().getTitle();
      return new LoanView(loan.getId(), title, loan.getDueOn(), loan.getRenewals());
    }
  }

  record Account(String name, int owedCents, int openLoans) {}

  private final Desk desk;
  private final MemberRepository members;
  private final LoanRepository loans;

  DeskController(Desk desk, MemberRepository members, LoanRepository loans) {
    this.desk = desk;
    this.members = members;
    this.loans = loans;
  }

  @PostMapping("/members/{member}/loans")
  @ResponseStatus(HttpStatus.CREATED)
  LoanView lend(@PathVariable long member, @RequestParam String isbn) {
    return LoanView.of(desk.lend(member, isbn));
  }

  @PostMapping("/loans/{loan}/renewal")
  LoanView renew(@PathVariable long loan) {
    return LoanView.of(desk.renew(loan));
  }

  @PostMapping("/loans/{loan}/return")
  void takeBack(@PathVariable long loan) {
    desk.takeBack(loan);
  }

  @PostMapping("/members/{member}/payments")
  Map<String, Integer> pay(@PathVariable long member, @RequestParam int cents) {
    return Map.of("change", desk.takePayment(member, cents));
  }

  @GetMapping("/members/{id}")
  Account account(@PathVariable long id) {
    Member member = members.findById(id).orElseThrow();
    int openLoans = loans.findByMemberAndReturnedOnIsNull(member).size();
    return new Account(member.getName(), member.getOwedCents(), openLoans);
  }
}
