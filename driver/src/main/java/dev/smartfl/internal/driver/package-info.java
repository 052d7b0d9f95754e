/**
 * What all parts of the driver share: files, processes, errors and the native library. The driver
 * is the engine behind the command line and both plugins; start at the package {@code session}. It
 * uses no class of Maven or Gradle, and knows only what their launchers leave in a test JVM.
 * Internal: it may change in any release.
 */
@NullMarked
package dev.smartfl.internal.driver;

import org.jspecify.annotations.NullMarked;
