/** The Gradle plugin's types that build scripts may name. */
package dev.smartfl.gradle;
