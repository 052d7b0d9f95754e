package lending;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.web.client.TestRestTemplate;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;

class DeskApiTest extends ApplicationTestBase {
  @Autowired TestRestTemplate http;

  private DeskController.Account account(int member) {
    return http.getForObject("/members/" + member, DeskController.Account.class);
  }

  @Test
  void lendsOverHttp() {
    ResponseEntity<DeskController.LoanView> response =
        http.postForEntity("/members/2/loans?isbn=" + PRIDE, null, DeskController.LoanView.class);

    assertThat(response.getStatusCode()).isEqualTo(HttpStatus.CREATED);
    assertThat(response.getBody().title()).isEqualTo("Pride and Prejudice");
    assertThat(account(2).openLoans()).isEqualTo(2);
  }

  @Test
  void extendsOnTheLastDay() {
    DeskController.LoanView loan =
        http.postForObject("/loans/5/renewal", null, DeskController.LoanView.class);

    assertThat(loan.renewals()).isEqualTo(2);
  }

  @Test
  void chargesForTenDays() {
    http.postForObject("/loans/3/return", null, String.class);

    assertThat(account(1)).isEqualTo(new DeskController.Account("Adult reader", 250, 1));
  }

  @Test
  void givesChange() {
    assertThat(http.postForObject("/members/4/payments?cents=1000", null, String.class))
        .isEqualTo("{\"change\":250}");
    assertThat(account(4).owedCents()).isZero();
  }

  @Test
  void explainsARefusal() {
    ResponseEntity<String> response = http.postForEntity("/loans/4/return", null, String.class);

    assertThat(response.getStatusCode()).isEqualTo(HttpStatus.CONFLICT);
    assertThat(response.getBody()).contains("back already");
  }

  @Test
  void unknownMember() {
    assertThat(http.getForEntity("/members/99", String.class).getStatusCode())
        .isEqualTo(HttpStatus.NOT_FOUND);
  }
}
