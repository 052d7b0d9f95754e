/** Runs a test again and again in one JVM, each time with one mutation or one patch. */
package dev.smartfl.internal.agent.experiment;
