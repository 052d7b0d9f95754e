/** What instrumented code calls. Uses only the JDK, and never calls the user's code. */
package dev.smartfl.internal.agent.probe;
