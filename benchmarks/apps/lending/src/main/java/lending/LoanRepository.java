package lending;

import java.time.LocalDate;
import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;

interface LoanRepository extends JpaRepository<Loan, Long> {
  List<Loan> findByMemberAndReturnedOnIsNull(Member member);

  @Query("select count(l) from Loan l where l.book = :book and l.returnedOn is null")
  int countOut(Book book);

  @Query("select l from Loan l where l.returnedOn is null and l.dueOn < :today order by l.dueOn")
  List<Loan> overdueOn(LocalDate today);
}
