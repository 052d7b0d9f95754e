/**
 * Puts the agent on each test task's JVMs and calls the driver after the last of them. Knows
 * nothing of traces, models or report formats.
 */
@NullMarked
package dev.smartfl.internal.gradle;

import org.jspecify.annotations.NullMarked;
