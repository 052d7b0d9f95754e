package dev.smartfl.internal.agent.instrument;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.smartfl.internal.agent.instrument.trace.TraceProbes;
import dev.smartfl.internal.agent.journal.Journal;
import dev.smartfl.internal.agent.journal.Role;
import dev.smartfl.internal.agent.probe.trace.Trace;
import dev.smartfl.internal.agent.probe.trace.TraceFile;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What is computed from a secret is not in the trace. Each program runs on two secrets that make it
 * take the same path, and must leave the same values both times. It also runs on two ordinary
 * texts, which must leave different values.
 */
class SecretFlowTest {
  private static final String PROPERTY = "flow.test.token";

  private static final String[] PROGRAMS = {
    "String t = new StringBuilder(s).reverse().toString();",
    "String t = s.substring(2, 5); int h = t.hashCode(); long w = h * 31L; double d = w / 2.0;",
    "char[] a = s.toCharArray(); for (int i = 0; i < a.length; i++) a[i] ^= 1;"
        + " String t = new String(a);",
    "StringBuilder b = new StringBuilder(); for (char c : s.toCharArray()) b.append(c).append('.');"
        + " String t = b.toString();",
    "int[] counts = new int[128]; for (byte b : s.getBytes()) counts[b]++;",
    "String t = \"\"; for (char c : s.toCharArray()) t += NAMES[c % 4];",
    "java.security.MessageDigest m = java.security.MessageDigest.getInstance(\"SHA-256\");"
        + " m.update(s.getBytes()); byte b = m.digest()[0];",
    "char[] a = new char[3]; s.getChars(0, 3, a, 0); char c = a[1];",
    "List<Character> l = new ArrayList<>(); for (char c : s.toCharArray()) l.add(c);"
        + " for (Character c : l) same(c);",
    "Box b = new Box(s.charAt(1)); int n = b.twice(); total = n; long again = total;",
    "int n = s.charAt(1); Runnable r = new Runnable() { public void run() { int m = n; } }; r.run();",
    "int n = s.charAt(1); Thread t = new Thread(() -> same(n)); t.start(); t.join();",
    "int sum = s.chars().map(c -> c + 1).sum();",
    "String t = String.format(\"%d\", s.hashCode());",
    "StringWriter w = new StringWriter(); new PrintWriter(w).print(s.hashCode());"
        + " String t = w.toString();",
    "try { Integer.parseInt(s.substring(0, 3)); }"
        + " catch (RuntimeException e) { String t = e.getMessage(); }",
    "long[] a = {1, 2}; long n = a[1] += s.charAt(0); Box b = new Box(0); long m = b.wide += n;",
    "int n = s.isEmpty() ? 0 : s.charAt(2); int i = 0; do { n += i; } while (++i < 3); int m = n;",
    "Box b = new Box(s.charAt(1)); String t = \"\" + Arrays.asList(b);",
  };

  @TempDir Path folder;

  @SuppressWarnings("NullAway.Init") // Each test compiles a program before it runs one.
  private Method run;

  @AfterEach
  void forgetSecret() {
    System.clearProperty(PROPERTY);
  }

  @Test
  void twoSecretsLeaveTheSameValues() throws IOException, ReflectiveOperationException {
    compile(PROGRAMS);
    for (int program = 0; program < PROGRAMS.length; program++) {
      List<String> ordinary = valuesOf(program, "bcdefghijk");
      assertThat(valuesOf(program, "mnopqrstuv")).as(PROGRAMS[program]).isNotEqualTo(ordinary);

      System.setProperty(PROPERTY, "QWJZXKVBYP");
      List<String> first = valuesOf(program, "QWJZXKVBYP");
      assertThat(Files.readAllBytes(folder.resolve("trace.bin")))
          .asString(UTF_8)
          .doesNotContain("QWJ");
      System.setProperty(PROPERTY, "HGFDLMNRTC");
      assertThat(valuesOf(program, "HGFDLMNRTC")).as(PROGRAMS[program]).isEqualTo(first);
    }
  }

  @Test
  void ordinaryValuesBesideASecretStay() throws IOException, ReflectiveOperationException {
    compile(
        "Map<String, String> m = new HashMap<>(); m.put(\"a\", s); m.put(\"b\", \"kit\");"
            + " String name = m.get(\"b\").toUpperCase();"
            + " Box b = new Box(s.length()); b.wide = 4711; long w = b.wide + 1;"
            + " int n = s.charAt(0); n = 815; int o = same(n + 1);"
            + " Base64.Encoder e = Base64.getEncoder(); e.encodeToString(s.getBytes());"
            + " String t = e.encodeToString(name.getBytes());");
    System.setProperty(PROPERTY, "QWJZXKVBYP");

    assertThat(valuesOf(0, "QWJZXKVBYP")).contains("SKIT", "SS0lU", "4712", "816");
  }

  private void compile(String... programs) throws IOException, ReflectiveOperationException {
    StringBuilder source = new StringBuilder("import java.io.*; import java.util.*;");
    source.append("class Box { int n; long wide; Box(int n) { this.n = n; }");
    source.append(" int twice() { return 2 * n; } public String toString() { return \"\" + n; } }");
    source.append("class Sample { static long total;");
    source.append(" static final String[] NAMES = {\"north\", \"east\", \"south\", \"west\"};");
    source.append(" static <T> T same(T value) { return value; }");
    source.append(" static void run(int program, String s) throws Exception { switch (program) {");
    for (int i = 0; i < programs.length; i++) {
      source.append(" case ").append(i).append(": { ").append(programs[i]).append(" } break;");
    }
    Journal journal = new Journal(folder.resolve("journal.bin").toFile());
    Instrumenter instrumenter = new Instrumenter(new TraceProbes(), journal, name -> true);
    ClassLoader loader =
        new Compiled(folder, source + "} } }")
            .loader(bytes -> instrumenter.instrument(bytes, Role.MAIN));
    run = Class.forName("Sample", true, loader).getDeclaredMethod("run", int.class, String.class);
    run.setAccessible(true);
  }

  /** The indexes, numbers and descriptions in the trace, read as docs/traces.md describes it. */
  private List<String> valuesOf(int program, String input)
      throws IOException, ReflectiveOperationException {
    Path file = folder.resolve("trace.bin");
    TraceFile trace =
        new TraceFile(file.toFile(), 1 << 20, /* keepsTail= */ true, /* recordsValues= */ true);
    Trace.recordTo(trace);
    try {
      run.invoke(null, program, new String(input.toCharArray()));
    } finally {
      Trace.recordTo(null);
      trace.finish();
    }
    int[] furtherFields = {0, 1, 1, 2, 1, 0, 2, 1, 0, 0, 0, 1, 1, 2, 2};
    List<String> values = new ArrayList<>();
    for (ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(file)); in.hasRemaining(); ) {
      long head = number(in);
      int kind = (int) head & 0xF;
      long last = 0;
      for (long left = kind == 9 ? 2 * (head >> 4) : furtherFields[kind]; left > 0; left--) {
        last = number(in);
      }
      if (kind == 2) {
        values.add("[" + last + "]");
      } else if (kind == 13) {
        values.add(Long.toString(last >> 1));
      } else if (kind == 14) {
        byte[] text = new byte[(int) last];
        in.get(text);
        // How many objects there are is no value, and shared boxes make it vary.
        if (text[0] != 'C' && text[0] != 'H') {
          values.add(new String(text, UTF_8));
        }
      }
    }
    // Otherwise two ordinary texts would differ whatever the program did with them.
    values.remove("S" + input);
    return values;
  }

  private static long number(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (long) (next & 0x7F) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }
}
