/** The probes of a rerun, which record control flow, objects and values. */
package dev.smartfl.internal.agent.instrument.trace;
