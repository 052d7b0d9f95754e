/** Turns one of the mutations in the instrumented code on. */
package dev.smartfl.internal.agent.probe.mutation;
