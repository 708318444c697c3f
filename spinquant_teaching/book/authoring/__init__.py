"""The commands with which an author tidies, numbers and previews a page."""
