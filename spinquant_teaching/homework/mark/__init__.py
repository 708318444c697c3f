"""Run students' answers, and save what they earn."""
