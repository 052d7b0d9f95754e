package lending;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import org.springframework.boot.test.autoconfigure.web.servlet.AutoConfigureMockMvc;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Primary;
import org.springframework.test.context.jdbc.Sql;

/** The whole application on a port of its own, on Friday 15 March 2024. */
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
@AutoConfigureMockMvc
@Import(ApplicationTestBase.StoppedClock.class)
@Sql("/fixture.sql")
abstract class ApplicationTestBase {
  static final String PRIDE = "9780141439518";
  static final String EMMA = "9780141439587";
  static final String WHALE = "9780142437247";

  @TestConfiguration
  static class StoppedClock {
    @Bean
    @Primary
    Clock stoppedClock() {
      return Clock.fixed(Instant.parse("2024-03-15T10:00:00Z"), ZoneOffset.UTC);
    }
  }
}
