"""The model of a chapter: its cells, its exercises, and the form in which it is stored."""
