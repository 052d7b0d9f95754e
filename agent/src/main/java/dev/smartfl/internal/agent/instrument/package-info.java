/** Puts probes into classes. Each package below has one purpose, and all use {@code bytecode}. */
package dev.smartfl.internal.agent.instrument;
