package lending;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

@Service
@Transactional
class Catalogue {
  record Entry(String isbn, String title, int available) {}

  private final BookRepository books;
  private final LoanRepository loans;

  Catalogue(BookRepository books, LoanRepository loans) {
    this.books = books;
    this.loans = loans;
  }

  Entry acquire(String anyIsbn, String title, String author, int copies) {
    String isbn = Isbn.normalize(anyIsbn);
    Book book = books.findById(isbn).orElseGet(() -> new Book(isbn, title.strip(), author, 0));
    book.addCopies(copies);
    return entry(books.save(book));
  }

  List<Entry> search(String words, boolean onlyAvailable) {
    String pattern = "%" + words.toLowerCase(Locale.ROOT) + "%";
    List<Entry> found = new ArrayList<>();
    for (Book book : books.search(pattern)) {
      Entry entry = entry(book);
      if (!onlyAvailable || entry.available() > 0) {
        found.add(entry);
      }
    }
    return found;
  }

  private Entry entry(Book book) {
    int available = book.getCopies() - loans.countOut(book);
    return new Entry(book.getIsbn(), book.getTitle(), available);
  }
}
