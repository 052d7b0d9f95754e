/**
 * The words that the agent and the driver exchange. It holds only constants, which javac copies
 * into the driver, so the driver loads no class of the agent.
 */
package dev.smartfl.internal.agent.protocol;
