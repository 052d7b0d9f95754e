/** Calls the native library in this JVM. */
@NullMarked
package dev.smartfl.internal.driver.core;

import org.jspecify.annotations.NullMarked;
