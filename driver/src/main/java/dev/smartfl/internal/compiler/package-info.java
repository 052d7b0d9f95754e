/** Compiles changed source files as the build compiled the originals, into a scratch folder. */
@NullMarked
package dev.smartfl.internal.compiler;

import org.jspecify.annotations.NullMarked;
