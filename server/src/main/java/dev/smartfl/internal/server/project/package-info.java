/** Reads a project's reports and sources, and nothing outside it. Knows no protocol. */
@NullMarked
package dev.smartfl.internal.server.project;

import org.jspecify.annotations.NullMarked;
