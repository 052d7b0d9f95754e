package dev.smartfl.internal.agent.journal;

/** Main code is traced and ranked, test code is traced and trusted, library code is neither. */
public enum Role {
  MAIN,
  TEST,
  LIBRARY
}
