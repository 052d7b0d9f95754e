/** Takes a build or a command from its first recording to its report, and runs the worker JVM. */
@NullMarked
package dev.smartfl.internal.driver.session;

import org.jspecify.annotations.NullMarked;
