/** The command line of smartfl-server.jar. */
@NullMarked
package dev.smartfl.internal.server;

import org.jspecify.annotations.NullMarked;
