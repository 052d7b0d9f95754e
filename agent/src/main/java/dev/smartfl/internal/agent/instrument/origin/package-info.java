/** Tells where a line comes from: a person, a generator, or an inline function. */
package dev.smartfl.internal.agent.instrument.origin;
