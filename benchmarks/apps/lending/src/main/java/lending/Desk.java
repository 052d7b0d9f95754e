package lending;

import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
class Desk {
  private static final int MAX_RENEWALS = 2;
  private static final int MAX_OWED_CENTS = 500;

  private final BookRepository books;
  private final MemberRepository members;
  private final LoanRepository loans;
  private final OpeningDays openingDays;
  private final Fines fines;
  private final Clock clock;

  Desk(
      BookRepository books,
      MemberRepository members,
      LoanRepository loans,
      OpeningDays openingDays,
      Fines fines,
      Clock clock) {
    this.books = books;
    this.members = members;
    this.loans = loans;
    this.openingDays = openingDays;
    this.fines = fines;
    this.clock = clock;
  }

  @Transactional
  Loan lend(long memberId, String isbn) {
    Member member = members.findById(memberId).orElseThrow();
    Book book = books.findById(Isbn.normalize(isbn)).orElseThrow();
    if (member.getOwedCents() > MAX_OWED_CENTS) {
      throw new Refusal("fines are owed");
    }
    List<Loan> open = loans.findByMemberAndReturnedOnIsNull(member);
    if (open.size() >= member.getTier().maxLoans()) {
      throw new Refusal("too many loans");
    }
    if (loans.countOut(book) >= book.getCopies()) {
      throw new Refusal("no copy is in");
    }
    return loans.save(new Loan(book, member, dueDate(member, today())));
  }

  @Transactional
  Loan renew(long loanId) {
    Loan loan = loans.findById(loanId).orElseThrow();
    if (loan.isOverdue(today()) || loan.getRenewals() == MAX_RENEWALS) {
      throw new Refusal("it must come back");
    }
    loan.renewUntil(dueDate(loan.getMember(), loan.getDueOn()));
    return loan;
  }

  @Transactional
  void takeBack(long loanId) {
    Loan loan = loans.findById(loanId).orElseThrow();
    if (!loan.isOpen()) {
      throw new Refusal("it is back already");
    }
    loan.close(today());
    Member member = loan.getMember();
    member.charge(fines.cents(member.getTier(), loan.getDueOn(), today()));
  }

  @Transactional
  int takePayment(long memberId, int cents) {
    return members.findById(memberId).orElseThrow().pay(cents);
  }

  private LocalDate dueDate(Member member, LocalDate from) {
    LocalDate earliest = from.plusDays(member.getTier().loanDays());
    return openingDays.firstFrom(earliest);
  }

  private LocalDate today() {
    return LocalDate.now(clock);
  }
}
