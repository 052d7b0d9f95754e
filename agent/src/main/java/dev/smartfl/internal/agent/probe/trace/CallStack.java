package dev.smartfl.internal.agent.probe.trace;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One thread's traced calls. */
final class CallStack {
  private static final AtomicInteger THREAD_COUNT = new AtomicInteger();

  final int thread = THREAD_COUNT.getAndIncrement();
  @Nullable Frame top;

  /** The segment of the trace in which these frames were last listed. */
  @Nullable Object listedIn;
}
