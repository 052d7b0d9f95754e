package dev.smartfl.internal.agent.instrument.change;

import java.util.function.Consumer;

/** The kinds of change, in the order in which they are offered at one instruction. */
public enum ChangeKind {
  RETURN(EarlyReturns::offer),
  THROW(EarlyThrows::offer),
  // These four act on the instruction's result, so they come before any that adds a join there.
  WHOLE(Results::offerWhole),
  REAL(Results::offerReal),
  TEXT(Results::offerText),
  BRANCH(Branches::offer),
  GUARD(NullGuards::offer),
  SWAP(Swaps::offer),
  OPERATOR(Operators::offer),
  METHOD(Siblings::offer),
  ARGUMENTS(Arguments::offer),
  CONSTANT(Constants::offer),
  SPELLING(Spellings::offer),
  SKIP(Skips::offer);

  // Each is a static method.
  @SuppressWarnings("ImmutableEnumChecker")
  final Consumer<Spot> offers;

  ChangeKind(Consumer<Spot> offers) {
    this.offers = offers;
  }
}
