/**
 * Follows secrets through the traced code of a rerun (taint tracking), so that what is computed
 * from one is never recorded. It mirrors each frame's stack and local variables, and advances
 * whenever a probe says how far the real frame has got. Callers hold one lock around every call.
 */
package dev.smartfl.internal.agent.flow;
