package dev.smartfl.internal.agent.probe.sandbox;

import java.io.File;

/**
 * On Windows the JDK makes a pipe, and so each selector, out of two sockets. It checks itself that
 * both ends are its own, and deletes the file by which they met.
 */
final class Pipes {
  private Pipes() {}

  static boolean isBeingCreated() {
    if (File.separatorChar == '\\') {
      for (StackTraceElement frame : new Throwable().getStackTrace()) {
        if (frame.getClassName().startsWith("sun.nio.ch.PipeImpl")) {
          return true;
        }
      }
    }
    return false;
  }
}
