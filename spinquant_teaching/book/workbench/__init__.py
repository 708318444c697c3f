"""The editors in the book's pages, and the Python that runs their code in the browser."""
