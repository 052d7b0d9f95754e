package dev.smartfl.internal.agent.instrument.change;

import java.util.function.Consumer;

/** The kinds of change, in the order in which they are offered at one instruction. */
public enum ChangeKind {
  RETURN(EarlyReturns::offer),
  THROW(EarlyThrows::offer),
  // These four look at the next instruction, so they come before any that adds a join there.
  WHOLE(Results::offerWhole),
  REAL(Results::offerReal),
  TEXT(Results::offerText),
  BRANCH(Branches::offer),
  SWAP(Swaps::offer),
  SKIP(Skips::offer);

  // Each is a static method.
  @SuppressWarnings("ImmutableEnumChecker")
  final Consumer<Spot> offers;

  ChangeKind(Consumer<Spot> offers) {
    this.offers = offers;
  }
}
