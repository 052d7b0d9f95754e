/** Overlays reverted files on a private copy of a test JVM's class path. */
@NullMarked
package dev.smartfl.internal.overlay;

import org.jspecify.annotations.NullMarked;
