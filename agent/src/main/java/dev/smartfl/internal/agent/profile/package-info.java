/**
 * Records outcomes and coverage in the user's own test run, which the code also calls the first
 * run.
 */
package dev.smartfl.internal.agent.profile;
