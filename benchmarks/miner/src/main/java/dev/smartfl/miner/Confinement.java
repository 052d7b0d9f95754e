package dev.smartfl.miner;

import java.io.OutputStream;
import java.io.PrintStream;
import java.security.Permission;

/** Keeps the libraries' tests off sockets and inside this JVM, and notes those that try. */
@SuppressWarnings("removal")
final class Confinement extends SecurityManager {
  static final int DONE = 42;

  static volatile boolean wasRefused;

  static void install() {
    System.setSecurityManager(new Confinement());
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    System.setErr(new PrintStream(OutputStream.nullOutputStream()));
  }

  private static void refuse() {
    wasRefused = true;
    throw new SecurityException("not while mining");
  }

  @Override
  public void checkPermission(Permission permission) {
    if (permission.getName().equals("setSecurityManager")) {
      refuse();
    }
  }

  @Override
  public void checkPermission(Permission permission, Object context) {}

  @Override
  public void checkConnect(String host, int port) {
    boolean looksUpLoopback = port == -1 && host.matches("localhost|127\\..*|[0:]+1(%.*)?");
    if (!looksUpLoopback) {
      refuse();
    }
  }

  @Override
  public void checkListen(int port) {
    refuse();
  }

  @Override
  public void checkExec(String command) {
    refuse();
  }

  @Override
  public void checkExit(int status) {
    if (status != DONE) {
      refuse();
    }
  }
}
