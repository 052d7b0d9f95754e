/**
 * The agent's entry points. This package and all below it are internal, and may change in any
 * release.
 */
package dev.smartfl.internal.agent;
