"""What runs inside Pyodide. It travels beside the library, and imports nothing else of ours."""
