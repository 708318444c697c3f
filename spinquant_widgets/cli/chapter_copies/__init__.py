"""Give a reader the chapters, and later their corrections, without losing any of their work."""
