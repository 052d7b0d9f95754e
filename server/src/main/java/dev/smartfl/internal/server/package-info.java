/** The command line of smartfl-server.jar. */
package dev.smartfl.internal.server;
