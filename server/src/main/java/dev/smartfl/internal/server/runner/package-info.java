/** Finds a project's Maven or Gradle build, and runs it with smartfl. Knows no protocol. */
package dev.smartfl.internal.server.runner;
