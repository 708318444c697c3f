"""The toys of Chapter 5."""
