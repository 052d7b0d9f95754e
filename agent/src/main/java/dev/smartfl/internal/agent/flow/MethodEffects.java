package dev.smartfl.internal.agent.flow;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The stack effects of one traced method, by the positions of its instructions. */
public final class MethodEffects {
  private static volatile MethodEffects[] byMethod = new MethodEffects[1024];

  final StackEffect[] all;

  /** The hash by which a call names this method. */
  final int hash;

  final boolean hasReceiver;
  final int parameterSlots;
  final int localSlots;
  final int stackSlots;

  public MethodEffects(
      StackEffect[] all,
      int hash,
      boolean hasReceiver,
      int parameterSlots,
      int localSlots,
      int stackSlots) {
    this.all = all;
    this.hash = hash;
    this.hasReceiver = hasReceiver;
    this.parameterSlots = parameterSlots;
    this.localSlots = localSlots;
    this.stackSlots = stackSlots;
  }

  public static synchronized void register(int method, @Nullable MethodEffects effects) {
    MethodEffects[] known =
        method < byMethod.length ? byMethod : Arrays.copyOf(byMethod, method * 2);
    known[method] = effects;
    byMethod = known;
  }

  /** A method that is too large for all probes has no effects registered. */
  static @Nullable MethodEffects of(int method) {
    MethodEffects[] known = byMethod;
    return method < known.length ? known[method] : null;
  }
}
