/** Keeps track of tests whichever framework runs them. It links against no framework itself. */
package dev.smartfl.internal.agent.framework;
