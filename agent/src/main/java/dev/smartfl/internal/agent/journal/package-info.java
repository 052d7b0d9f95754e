/** Writes the classes, tests and gaps of one JVM to a file, in the format of docs/recording.md. */
package dev.smartfl.internal.agent.journal;
