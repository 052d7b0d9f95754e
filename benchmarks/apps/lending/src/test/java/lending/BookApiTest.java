package lending;

import static org.hamcrest.Matchers.contains;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.jsonPath;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.ResultActions;

class BookApiTest extends ApplicationTestBase {
  @Autowired MockMvc api;

  private ResultActions acquire(String isbn, String title, int copies) throws Exception {
    String body =
        "{\"isbn\": \"%s\", \"title\": \"%s\", \"author\": \"Anonymous\", \"copies\": %d}"
            .formatted(isbn, title, copies);
    return api.perform(post("/books").contentType(MediaType.APPLICATION_JSON).content(body));
  }

  @Test
  void findsByAuthorInAnyCase() throws Exception {
    api.perform(get("/books?q=AUSTEN"))
        .andExpect(status().isOk())
        .andExpect(jsonPath("$[*].title", contains("Emma", "Pride and Prejudice")));
  }

  @Test
  void findsByTitle() throws Exception {
    api.perform(get("/books?q=dick"))
        .andExpect(jsonPath("$[0].isbn").value(WHALE))
        .andExpect(jsonPath("$[0].available").value(3));
  }

  @Test
  void hidesWhatIsOut() throws Exception {
    api.perform(get("/books?q=austen&available=true"))
        .andExpect(jsonPath("$[*].isbn", contains(PRIDE)));
  }

  @Test
  void addsANewTitle() throws Exception {
    acquire("0-8044-2957-X", " Beowulf ", 1)
        .andExpect(status().isCreated())
        .andExpect(jsonPath("$.title").value("Beowulf"))
        .andExpect(jsonPath("$.available").value(1));
  }

  @Test
  void addsToAKnownTitle() throws Exception {
    acquire("0141439580", "Emma", 2).andExpect(jsonPath("$.available").value(2));
  }

  @Test
  void rejectsAnEmptyDelivery() throws Exception {
    acquire(EMMA, "Emma", 0).andExpect(status().isBadRequest());
  }
}
