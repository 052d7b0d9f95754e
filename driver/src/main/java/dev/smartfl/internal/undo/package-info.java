/** What the build and the recorded JVM tell the compiler, as plain data. */
@NullMarked
package dev.smartfl.internal.undo;

import org.jspecify.annotations.NullMarked;
