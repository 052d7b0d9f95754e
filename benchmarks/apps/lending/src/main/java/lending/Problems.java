package lending;

import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

@RestControllerAdvice
class Problems {
  @ExceptionHandler(Refusal.class)
  ProblemDetail refused(Refusal refusal) {
    return ProblemDetail.forStatusAndDetail(HttpStatus.CONFLICT, refusal.getMessage());
  }

  @ExceptionHandler(java.util.NoSuchElementException.class)
  ProblemDetail missing() {
    return ProblemDetail.forStatus(HttpStatus.NOT_FOUND);
  }
}
