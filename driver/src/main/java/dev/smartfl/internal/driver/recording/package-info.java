/** Puts the agent on test JVMs, and looks after the folders that they record into. */
@NullMarked
package dev.smartfl.internal.driver.recording;

import org.jspecify.annotations.NullMarked;
