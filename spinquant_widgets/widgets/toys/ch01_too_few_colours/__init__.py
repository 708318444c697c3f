"""The toys of Chapter 1."""
