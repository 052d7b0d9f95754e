/** Reads a project's reports and sources, and nothing outside it. Knows no protocol. */
package dev.smartfl.internal.server.project;
