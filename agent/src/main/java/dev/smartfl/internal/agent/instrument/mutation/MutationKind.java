package dev.smartfl.internal.agent.instrument.mutation;

import java.util.function.Consumer;

/** The kinds of mutation, in the order in which they are offered at one instruction. */
public enum MutationKind {
  RETURN(EarlyReturnMutator::offer),
  THROW(EarlyThrowMutator::offer),
  // These four act on the instruction's result, so they come before any that adds a join there.
  WHOLE(ResultMutator::offerWhole),
  REAL(ResultMutator::offerReal),
  TEXT(ResultMutator::offerText),
  BRANCH(BranchMutator::offer),
  GUARD(NullCheckMutator::offer),
  SWAP(VariableMutator::offer),
  OPERATOR(OperatorMutator::offer),
  METHOD(MethodCallMutator::offer),
  ARGUMENTS(ArgumentMutator::offer),
  CONSTANT(ConstantMutator::offer),
  SPELLING(SpellingMutator::offer),
  SKIP(SkipMutator::offer);

  // Each consumer is a static method, and so has no state.
  @SuppressWarnings("ImmutableEnumChecker")
  final Consumer<MutationPoint> offers;

  MutationKind(Consumer<MutationPoint> offers) {
    this.offers = offers;
  }
}
