package dev.smartfl.miner;

/** The lines from {@code from} up to but without {@code to}, counted from 0. */
record Span(int from, int to) {
  boolean holds(int line) {
    return from <= line && line < to;
  }

  int size() {
    return to - from;
  }
}
