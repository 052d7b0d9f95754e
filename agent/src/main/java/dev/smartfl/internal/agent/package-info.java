/**
 * Wires the agent together, for the user's own test run or for a rerun. Internal, with all its
 * subpackages: it may change in any release.
 */
package dev.smartfl.internal.agent;
