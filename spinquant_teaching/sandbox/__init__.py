"""Run students' code apart from everything else, and within limits."""
