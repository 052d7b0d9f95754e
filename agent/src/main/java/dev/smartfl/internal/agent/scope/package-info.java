/**
 * Tells main code from test code and libraries, and finds the compiled file behind a class that is
 * loading.
 */
package dev.smartfl.internal.agent.scope;
