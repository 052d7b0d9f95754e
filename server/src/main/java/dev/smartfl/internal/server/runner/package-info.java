/** Finds a project's Maven or Gradle build, and runs it with smartfl. Knows no protocol. */
@NullMarked
package dev.smartfl.internal.server.runner;

import org.jspecify.annotations.NullMarked;
