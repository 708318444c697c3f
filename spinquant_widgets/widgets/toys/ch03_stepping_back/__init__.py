"""The toys of Chapter 3."""
