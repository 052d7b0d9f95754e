/** The language server, for editors. */
package dev.smartfl.internal.server.lsp;
