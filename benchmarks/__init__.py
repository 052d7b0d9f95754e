"""Measures smartfl's accuracy, speed and harmlessness. See README.md."""
