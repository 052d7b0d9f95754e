/** Collects the lines that each test of the user's own run covers. */
package dev.smartfl.internal.agent.probe.coverage;
