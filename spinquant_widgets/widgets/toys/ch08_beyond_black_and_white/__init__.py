"""The toys of Chapter 8."""
