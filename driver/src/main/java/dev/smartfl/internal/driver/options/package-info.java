/** What the user and the build ask for: the options, and the project's folders. */
@NullMarked
package dev.smartfl.internal.driver.options;

import org.jspecify.annotations.NullMarked;
