package dev.smartfl.internal.agent.profile;

import static java.util.Objects.requireNonNull;

import dev.smartfl.internal.agent.framework.Stacks;
import dev.smartfl.internal.agent.journal.TestRun;
import dev.smartfl.internal.agent.launch.Settings;
import dev.smartfl.internal.agent.protocol.Keys;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Tells the user, once for each test, that it has been running for long. It is not thread-safe. */
final class HangNotices {
  private static final int MAX_FRAMES = 30;

  private final long afterNanos;
  private final String jvmName;

  /** The folder where the driver looks for notices, or "" if no driver waits for this JVM. */
  private final String folder;

  private final Set<String> named = new HashSet<>();

  HangNotices(Settings settings, String jvmName) {
    String seconds = settings.text(Keys.HANG_AFTER);
    afterNanos = seconds.isEmpty() ? 0 : TimeUnit.SECONDS.toNanos(Long.parseLong(seconds));
    folder = settings.text(Keys.NOTICES);
    this.jvmName = jvmName;
  }

  /** Takes copies from {@link TestRun#cutShort}, whose failures hold their threads' stacks. */
  void consider(List<TestRun> unfinished) throws IOException {
    for (TestRun test : unfinished) {
      if (afterNanos > 0
          && test.nanos() >= afterNanos
          && named.add(test.id.className + " " + test.id.selector)) {
        publish(describe(test));
      }
    }
  }

  private static String describe(TestRun test) {
    StringBuilder text = new StringBuilder(test.id.className);
    text.append(test.id.name.isEmpty() ? "" : "#" + test.id.maskedName());
    text.append(" is still running after ").append(TimeUnit.NANOSECONDS.toSeconds(test.nanos()));
    text.append(" s. If it hangs, give it a time-out, and smartfl can rank its lines.");
    List<StackTraceElement> frames =
        Stacks.aboveFramework(requireNonNull(test.failure).getStackTrace());
    for (int i = 0; i < frames.size(); i++) {
      // Both ends of the stack matter: the top shows where the test waits, and the bottom shows
      // which of its lines led there.
      if (i < MAX_FRAMES / 2 || i >= frames.size() - MAX_FRAMES / 2) {
        text.append("\n\tat ").append(withoutLoaderAndModule(frames.get(i)));
      } else if (i == MAX_FRAMES / 2) {
        text.append("\n\t... ").append(frames.size() - MAX_FRAMES).append(" more");
      }
    }
    return text.toString();
  }

  /** The JDK prints another thread's frames with both, as in {@code app//shop.Cart.total}. */
  private static StackTraceElement withoutLoaderAndModule(StackTraceElement frame) {
    return new StackTraceElement(
        frame.getClassName(), frame.getMethodName(), frame.getFileName(), frame.getLineNumber());
  }

  private void publish(String notice) throws IOException {
    if (folder.isEmpty()) {
      // This bypasses System.err, which the test may have captured. The stream must stay open.
      new FileOutputStream(FileDescriptor.err)
          .write(("smartfl: " + notice + "\n").getBytes(Charset.defaultCharset()));
      return;
    }
    String name = jvmName + "-" + named.size();
    File draft = new File(folder, name + ".part");
    try (OutputStream out = new FileOutputStream(draft)) {
      out.write(notice.getBytes(StandardCharsets.UTF_8));
    }
    draft.renameTo(new File(folder, name + ".notice"));
  }
}
