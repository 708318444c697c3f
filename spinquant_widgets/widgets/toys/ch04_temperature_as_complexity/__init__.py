"""The toys of Chapter 4."""
