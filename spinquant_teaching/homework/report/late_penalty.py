"""What lateness costs. The rule is nbgrader's `LateSubmissionPlugin`, if the lecturer sets one."""

from nbgrader.api import Gradebook, SubmittedAssignment
from nbgrader.preprocessors import AssignLatePenalties
from traitlets.config import Config


def update_late_penalty(config: Config, book: Gradebook, entry: SubmittedAssignment) -> float:
    """Bring the deduction up to date with the marks and the date, and return it.

    nbgrader works it out only as it runs a notebook, which is before any marking by hand.
    """
    step = AssignLatePenalties(config=config)
    plugin = step.plugin_class(parent=step)
    seconds_late = entry.total_seconds_late
    for notebook in entry.notebooks:
        if seconds_late > 0:
            asked = plugin.late_submission_penalty(entry.student.id, notebook.score, seconds_late)
            earlier = notebook.late_submission_penalty
            notebook.late_submission_penalty = deduction(asked, earlier, notebook.score)
        else:
            notebook.late_submission_penalty = None
    book.db.commit()
    return float(sum(notebook.late_submission_penalty or 0 for notebook in entry.notebooks))


def deduction(asked: float | None, earlier: float | None, score: float) -> float | None:
    """What the plugin asks, or else the earlier deduction. It lies between 0 and the score."""
    points = earlier if asked is None else asked
    if points is None:
        return None
    return min(max(points, 0), score)
