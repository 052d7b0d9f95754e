/** Checks and redirects a rerun's use of files, sockets, processes and native code. */
package dev.smartfl.internal.agent.probe.sandbox;
