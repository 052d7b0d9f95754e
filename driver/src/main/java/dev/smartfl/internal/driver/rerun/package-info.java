/** Starts JVMs as the recorded ones were started, in the sandbox, and ends them. */
@NullMarked
package dev.smartfl.internal.driver.rerun;

import org.jspecify.annotations.NullMarked;
