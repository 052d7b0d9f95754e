/** Learns the secrets in the files that a rerun opens. */
package dev.smartfl.internal.agent.probe.secret;
