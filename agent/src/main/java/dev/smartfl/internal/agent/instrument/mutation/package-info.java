/** Makes lines changeable for experiments. */
package dev.smartfl.internal.agent.instrument.mutation;
