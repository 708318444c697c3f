"""What runs inside Pyodide. It imports nothing of `publishing`, and travels beside the library."""
