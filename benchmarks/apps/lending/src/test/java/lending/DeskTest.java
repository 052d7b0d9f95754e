package lending;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.JdbcTemplate;

class DeskTest extends ApplicationTestBase {
  @Autowired Desk desk;
  @Autowired MemberRepository members;
  @Autowired JdbcTemplate database;

  @Test
  void adultsGetTwoWeeks() {
    assertThat(desk.lend(1, WHALE).getDueOn()).isEqualTo("2024-03-30");
  }

  @Test
  void childrenGetThreeWeeks() {
    assertThat(desk.lend(2, PRIDE).getDueOn()).isEqualTo("2024-04-05");
  }

  @Test
  void smallDebtsAreTolerated() {
    assertThat(desk.lend(3, WHALE).getDueOn()).isEqualTo("2024-04-26");
  }

  @Test
  void largeDebtsAreNot() {
    assertThatThrownBy(() -> desk.lend(4, WHALE)).hasMessage("fines are owed");
  }

  @Test
  void stopsAtTheLimit() {
    desk.lend(1, WHALE);
    assertThatThrownBy(() -> desk.lend(1, WHALE)).hasMessage("too many loans");
  }

  @Test
  void theLastCopyIsOut() {
    assertThatThrownBy(() -> desk.lend(2, EMMA)).hasMessage("no copy is in");
  }

  @Test
  void anExtensionRunsFromTheDueDate() {
    desk.renew(1);
    assertThat(database.queryForObject("select due_on from loan where id = 1", LocalDate.class))
        .isEqualTo("2024-04-03");
  }

  @Test
  void twoExtensionsAreTheMost() {
    desk.renew(1);
    desk.renew(1);
    assertThatThrownBy(() -> desk.renew(1)).isInstanceOf(Refusal.class);
  }

  @Test
  void aLateLoanCannotBeExtended() {
    assertThatThrownBy(() -> desk.renew(2)).isInstanceOf(Refusal.class);
  }

  @Test
  void aLateReturnAddsToTheDebt() {
    desk.takeBack(2);
    assertThat(members.findById(4L).orElseThrow().getOwedCents()).isEqualTo(1750);
  }

  @Test
  void aReturnFreesTheCopy() {
    desk.takeBack(1);
    assertThat(desk.lend(2, EMMA).getBook().getTitle()).isEqualTo("Emma");
  }
}
