/** Reads and edits class files, for every kind of probe. */
package dev.smartfl.internal.agent.instrument.bytecode;
