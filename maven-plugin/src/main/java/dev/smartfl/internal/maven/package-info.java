/**
 * The Maven plugin. Its goals and its extension all install one {@code BuildWatcher}, which puts
 * the agent on each test JVM and calls the driver when the build ends. Knows nothing of traces,
 * models or report formats.
 */
@NullMarked
package dev.smartfl.internal.maven;

import org.jspecify.annotations.NullMarked;
