/** Turns a mutation into edits of Java source, and compiles the edited file. */
@NullMarked
package dev.smartfl.internal.patch;

import org.jspecify.annotations.NullMarked;
