/**
 * The only classes that link against a test framework, loaded by {@link
 * dev.smartfl.internal.agent.boundary.Adapters}. They keep to each framework's oldest API.
 */
package dev.smartfl.internal.agent.adapter;
