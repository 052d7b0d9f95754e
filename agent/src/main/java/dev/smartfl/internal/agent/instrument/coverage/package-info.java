/** The probes of the user's own run, which mark lines. */
package dev.smartfl.internal.agent.instrument.coverage;
