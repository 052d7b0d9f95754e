/** The Model Context Protocol server, for coding assistants. */
@NullMarked
package dev.smartfl.internal.server.mcp;

import org.jspecify.annotations.NullMarked;
