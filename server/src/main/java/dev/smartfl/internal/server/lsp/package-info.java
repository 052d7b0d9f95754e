/** The language server, for editors. */
@NullMarked
package dev.smartfl.internal.server.lsp;

import org.jspecify.annotations.NullMarked;
