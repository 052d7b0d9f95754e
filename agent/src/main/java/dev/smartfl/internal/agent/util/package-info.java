/** Small helpers that use only the JDK. */
package dev.smartfl.internal.agent.util;
