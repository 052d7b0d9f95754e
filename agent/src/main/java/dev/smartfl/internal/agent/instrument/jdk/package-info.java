/** Watches the JDK's own ways to affect the world. */
package dev.smartfl.internal.agent.instrument.jdk;
