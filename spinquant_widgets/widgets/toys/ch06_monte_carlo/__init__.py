"""The toys of Chapter 6."""
