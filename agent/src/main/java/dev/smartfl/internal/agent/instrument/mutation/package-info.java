/** Puts mutation sites into classes, for experiments. Each kind of mutation has one mutator. */
package dev.smartfl.internal.agent.instrument.mutation;
