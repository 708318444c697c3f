"""Setting, collecting, marking and returning homework, with nbgrader."""
