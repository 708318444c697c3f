"""Work out final marks, and write feedback and the table of marks."""
