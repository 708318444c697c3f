"""Take in students' work, and choose which of it counts."""
