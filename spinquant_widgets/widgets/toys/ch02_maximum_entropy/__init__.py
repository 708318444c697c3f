"""The toys of Chapter 2."""
