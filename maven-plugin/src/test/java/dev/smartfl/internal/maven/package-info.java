/** These tests fill Maven's objects only in part, so they are not checked for null. */
@NullUnmarked
package dev.smartfl.internal.maven;

import org.jspecify.annotations.NullUnmarked;
