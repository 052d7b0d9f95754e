/** The command line. Its commands and flags are public; these classes are internal. */
package dev.smartfl.internal.cli;
