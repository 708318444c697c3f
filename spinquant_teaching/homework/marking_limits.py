"""The time and memory that a student's code has when it is marked.

A course's ``nbgrader_config.py`` starts with these values, and the lecturer may change them there.
"""

CELL_SECONDS = 60
NOTEBOOK_SECONDS = 900
GIGABYTES = 2
