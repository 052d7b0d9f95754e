/** Runs tests again at the driver's command, in a JVM that the driver has started. */
package dev.smartfl.internal.agent.rerun;
