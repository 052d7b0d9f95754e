/** Lays undone files over a private copy of a test JVM's class path. Internal to smartfl. */
package dev.smartfl.internal.undo;
