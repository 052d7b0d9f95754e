/** Records the control flow, objects and values of a traced test. */
package dev.smartfl.internal.agent.probe.trace;
