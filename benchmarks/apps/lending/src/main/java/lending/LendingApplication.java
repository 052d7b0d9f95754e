package lending;

import java.time.Clock;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.context.annotation.Bean;
import org.springframework.scheduling.annotation.EnableAsync;

@SpringBootApplication
@ConfigurationPropertiesScan
@EnableAsync
public class LendingApplication {
  public static void main(String[] arguments) {
    SpringApplication.run(LendingApplication.class, arguments);
  }

  @Bean
  Clock clock() {
    return Clock.systemDefaultZone();
  }
}
