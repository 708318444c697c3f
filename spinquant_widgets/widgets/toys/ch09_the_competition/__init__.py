"""The toys of Chapter 9."""
