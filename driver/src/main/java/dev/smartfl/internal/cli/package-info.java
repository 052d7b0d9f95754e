/** The command line. Its commands and flags are public; these classes are internal. */
@NullMarked
package dev.smartfl.internal.cli;

import org.jspecify.annotations.NullMarked;
