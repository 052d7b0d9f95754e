/**
 * The engine behind the command line and both plugins; start at {@link
 * dev.smartfl.internal.driver.Smartfl}. Knows nothing of Maven or Gradle. Internal: it may change
 * in any release.
 */
package dev.smartfl.internal.driver;
