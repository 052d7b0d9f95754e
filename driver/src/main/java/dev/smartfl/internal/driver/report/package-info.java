/** Locks and clears a report folder, and writes the reports that hold no ranking. */
@NullMarked
package dev.smartfl.internal.driver.report;

import org.jspecify.annotations.NullMarked;
