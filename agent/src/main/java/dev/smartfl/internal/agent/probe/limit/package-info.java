/** Limits a rerun by its steps, in place of the tests' own time-outs. */
package dev.smartfl.internal.agent.probe.limit;
