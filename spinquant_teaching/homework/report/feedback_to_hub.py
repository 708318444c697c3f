"""Put pages of feedback in the exchange, from which students on the hub fetch them."""

from pathlib import Path

from nbgrader.exchange.default import ExchangeReleaseFeedback
from nbgrader.utils import notebook_hash

from spinquant_teaching.homework.collect.collection_record import CollectionRecord
from spinquant_teaching.homework.collect.submission import SECRET
from spinquant_teaching.homework.released_notebook import (
    read_released,
)
from spinquant_widgets.io.atomic import READABLE_BY_ALL, replace_file


class ReleaseFeedback(ExchangeReleaseFeedback):
    """Return feedback under each name that a notebook had. Skip work from outside the hub."""

    def copy_files(self) -> None:
        root = Path(self.coursedir.root)
        pattern = f"feedback/{self.coursedir.student_id}/{self.coursedir.assignment_id}/*.html"
        for page in sorted(root.glob(pattern)):
            login, assignment = page.parts[-3:-1]
            folder = root / "submitted" / login / assignment
            if not (folder / SECRET).exists():
                continue
            secret, names = (folder / SECRET).read_text(), {page.stem}
            if read_released(root, assignment):
                names |= set(CollectionRecord.read(folder).hub_notebooks)
            for name in names:
                file = Path(
                    self.dest_path, f"{notebook_hash(secret=secret, notebook_id=name)}.html"
                )
                replace_file(file, page.read_bytes(), mode=READABLE_BY_ALL)
            self.log.info("Returned %s to %s", assignment, login)
