package lending;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.time.LocalDate;

@Entity
public class Loan {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  private Long id;

  @ManyToOne private Book book;
  @ManyToOne private Member member;
  private LocalDate dueOn;
  private LocalDate returnedOn;
  private int renewals;

  protected Loan() {}

  Loan(Book book, Member member, LocalDate dueOn) {
    this.book = book;
    this.member = member;
    this.dueOn = dueOn;
  }

  void renewUntil(LocalDate day) {
    dueOn = day;
    renewals++;
  }

  void close(LocalDate day) {
    returnedOn = day;
  }

  boolean isOpen() {
    return returnedOn == null;
  }

  boolean isOverdue(LocalDate today) {
    return isOpen() && today.isAfter(dueOn);
  }

  public Long getId() {
    return id;
  }

  public Book getBook() {
    return book;
  }

  public Member getMember() {
    return member;
  }

  public LocalDate getDueOn() {
    return dueOn;
  }

  public int getRenewals() {
    return renewals;
  }
}
