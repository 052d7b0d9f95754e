package lending;

import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/books")
class BookController {
  record Acquisition(
      @Pattern(regexp = "[0-9-]{9,16}[0-9X]") String isbn,
      @NotBlank String title,
      @NotBlank String author,
      @Min(1) int copies) {}

  private final Catalogue catalogue;

  BookController(Catalogue catalogue) {
    this.catalogue = catalogue;
  }

  @PostMapping
  @ResponseStatus(HttpStatus.CREATED)
  Catalogue.Entry acquire(@Valid @RequestBody Acquisition book) {
    return catalogue.acquire(book.isbn(), book.title(), book.author(), book.copies());
  }

  @GetMapping
  List<Catalogue.Entry> search(
      @RequestParam("q") String words, @RequestParam(defaultValue = "false") boolean available) {
    return catalogue.search(words, available);
  }
}
