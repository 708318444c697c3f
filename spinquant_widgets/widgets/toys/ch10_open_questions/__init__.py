"""The toys of Chapter 10."""
