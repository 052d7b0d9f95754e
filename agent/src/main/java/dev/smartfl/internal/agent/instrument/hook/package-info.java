/** Makes test frameworks and class loaders work with the agent. */
package dev.smartfl.internal.agent.instrument.hook;
