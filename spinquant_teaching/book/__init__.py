"""Build the book from the chapters."""
