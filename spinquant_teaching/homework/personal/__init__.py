"""The part of each assignment that is made for each student: its questions, keys and marking."""
