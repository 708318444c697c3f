"""The toys of Chapter 7."""
