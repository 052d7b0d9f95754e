package dev.smartfl.internal.server.runner;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps the few lines of a build's output that answers quote. */
public final class BuildOutput {
  private static final int MAX_LINES = 25;
  private static final int MAX_REMARKS = 3;
  private static final int MAX_WIDTH = 500;
  private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]*m");
  private static final Pattern STEP =
      Pattern.compile(
          "(?:\\[(?:INFO|WARNING)] )?(smartfl: .*\\.\\.\\.|Running [\\w.$]+|Compiling \\d+ .*|> Task \\S+)");
  private static final Pattern REMARK =
      Pattern.compile("\\[(?:WARNING|ERROR)] smartfl: (The test filter .*|The tests of .*)");

  private final Set<String> remarks = new LinkedHashSet<>();
  private final Deque<String> lastLines = new ArrayDeque<>();
  private final List<String> firstMavenErrors = new ArrayList<>();
  private String step = "Starting the build";

  void readAll(InputStream output) {
    try (BufferedReader in =
        new BufferedReader(new InputStreamReader(output, Charset.defaultCharset()))) {
      in.lines().forEach(line -> add(line.substring(0, Math.min(line.length(), MAX_WIDTH))));
    } catch (IOException | UncheckedIOException e) {
      // Stopping a process closes its streams.
    }
  }

  private synchronized void add(String printed) {
    String line = COLOUR.matcher(printed).replaceAll("").stripTrailing();
    if (line.isEmpty()) {
      return;
    }
    Matcher newStep = STEP.matcher(line);
    if (newStep.matches()) {
      step = newStep.group(1);
    }
    Matcher remark = REMARK.matcher(line);
    if (remark.matches() && remarks.size() < MAX_REMARKS) {
      remarks.add(remark.group(1));
    }
    if (line.startsWith("[ERROR] ") && firstMavenErrors.size() < MAX_LINES) {
      firstMavenErrors.add(line);
    }
    lastLines.add(line);
    if (lastLines.size() > MAX_LINES) {
      lastLines.remove();
    }
  }

  /** What the build last said that it was doing. */
  public synchronized String step() {
    return step;
  }

  /** What the Maven plugin said of tests that it could not filter or record. No report has it. */
  public synchronized List<String> remarks() {
    return List.copyOf(remarks);
  }

  /** The lines most likely to say why the build failed. */
  public synchronized List<String> excerpt() {
    return List.copyOf(firstMavenErrors.isEmpty() ? lastLines : firstMavenErrors);
  }
}
