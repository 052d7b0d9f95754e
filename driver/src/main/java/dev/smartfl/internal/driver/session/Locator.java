package dev.smartfl.internal.driver.session;

import dev.smartfl.internal.driver.Log;
import dev.smartfl.internal.driver.SmartflException;
import dev.smartfl.internal.driver.core.Analysis;
import dev.smartfl.internal.driver.options.FrontEnd;
import dev.smartfl.internal.driver.options.Request;
import dev.smartfl.internal.driver.report.ReportLock;
import dev.smartfl.internal.driver.report.Result;

/** Ranks recordings and writes the reports. The caller holds the {@link ReportLock}. */
interface Locator {
  Result locate(Request request, Log log) throws SmartflException;

  /**
   * A build's JVM is the user's, and may live on as a daemon, so it never gets the native library
   * or the compiler. The command line's JVM is ours, and is spared only the risk of running out of
   * memory, which would lose the exit status of the tests.
   */
  static Result inSuitableJvm(Request request, Log log) throws SmartflException {
    if (request.frontEnd() == FrontEnd.COMMAND_LINE && !request.options().needsOwnJvm()) {
      return Analysis.locate(request, log);
    }
    try (Worker worker = Worker.start()) {
      return worker.locate(request, log);
    }
  }
}
