package lending;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;

class RemindersTest extends ApplicationTestBase {
  @Autowired Reminders reminders;
  @Autowired Desk desk;
  @TempDir Path folder;

  private List<String> exported() throws Exception {
    reminders.export(folder).get();
    return Files.readAllLines(folder.resolve("reminders-2024-03-15.csv"));
  }

  @Test
  void countsTheLetters() throws Exception {
    assertThat(reminders.export(folder).get()).isEqualTo(2);
  }

  @Test
  void theLongestOverdueComesFirst() throws Exception {
    assertThat(exported()).first().isEqualTo("Debtor,\"Moby-Dick, or the Whale\",60,final");
  }

  @Test
  void leavesOutWhatCameBack() throws Exception {
    desk.takeBack(2);
    assertThat(exported()).containsExactly("Adult reader,Pride and Prejudice,10,first");
  }
}
