/**
 * Reads the driver's settings, and records how a test JVM was launched, so that a rerun can be
 * launched the same way.
 */
package dev.smartfl.internal.agent.launch;
