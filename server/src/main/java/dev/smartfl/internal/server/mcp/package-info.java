/** The Model Context Protocol server, for coding assistants. */
package dev.smartfl.internal.server.mcp;
