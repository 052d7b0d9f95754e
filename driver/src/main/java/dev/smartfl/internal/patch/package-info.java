/** Words an experiment's change as Java source, and compiles that in memory. */
package dev.smartfl.internal.patch;
