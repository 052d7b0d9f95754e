package dev.smartfl.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

/** How a command ended, and what it printed. */
final class Exit {
  final int status;
  final String output;

  /** Without the lines of progress and of long tests, which come only on a slow or busy machine. */
  final String errors;

  Exit(int status, String output, String errors) {
    this.status = status;
    this.output = output;
    this.errors =
        errors.replaceAll(
            "(?m)^smartfl: .*(\\.\\.\\.\\R| is still running after .*\\R(\t.*\\R)*)", "");
  }

  /** Requires standard error to be one line from smartfl, with no ranking beside it. */
  void assertProblem(int expectedStatus, String... phrases) {
    assertThat(errors).hasLineCount(1).startsWith("smartfl: ").contains(phrases);
    assertThat(output).doesNotContain("smartfl: ", "  1. ");
    assertThat(status).isEqualTo(expectedStatus);
  }
}
