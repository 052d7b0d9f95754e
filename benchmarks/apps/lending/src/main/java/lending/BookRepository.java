package lending;

import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;

interface BookRepository extends JpaRepository<Book, String> {
  @Query(
      "select b from Book b where lower(b.title) like :pattern or lower(b.author) like :pattern order by b.title")
  List<Book> search(String pattern);
}
