/**
 * The only classes that link against a test framework. {@code AdapterLoader} defines them beneath
 * the framework's loader. They keep to each framework's oldest supported API.
 *
 * <p>No lambda here may capture one of these classes: linking it would make the boot loader, which
 * has the same jar, try to define that class.
 */
package dev.smartfl.internal.agent.adapter;
