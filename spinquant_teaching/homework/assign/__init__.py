"""Make an assignment from a chapter, and give it out."""
