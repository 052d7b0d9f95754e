/** Hooks the JDK's methods that use files, sockets, processes and native code. */
package dev.smartfl.internal.agent.instrument.jdk;
