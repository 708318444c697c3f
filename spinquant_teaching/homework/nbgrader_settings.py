"""nbgrader's configuration: the same for our commands, for its own, and for Formgrader."""

import os
import sys
import warnings
from pathlib import Path

from traitlets.config import Config, PyFileConfigLoader

from spinquant_teaching import ROOT
from spinquant_teaching.course.exchange import COURSE_ID, exchange_folder

from .marking_limits import CELL_SECONDS, GIGABYTES, NOTEBOOK_SECONDS

CONFIG = "nbgrader_config.py"
#: A course's ``nbgrader_config.py``. It is written once, and is then the lecturer's to edit.
FILE = f"""\
import sys
from pathlib import Path

sys.path.append({str(ROOT)!r})  # SpinQuant's folder
from spinquant_teaching.homework.nbgrader_settings import class_of, configure

c = get_config()
configure(c, class_of(Path(__file__).parent))

# Each answer cell has its own stub above the solution, so nbgrader need not add one.
c.ClearSolutions.code_stub = {{"python": ""}}
# Seconds after which a cell is cut off. Its check earns nothing, and the others are still marked.
c.Execute.timeout = {CELL_SECONDS}
# Seconds for a whole notebook, and the memory that it may take.
c.LimitedExecute.total_timeout = {NOTEBOOK_SECONDS}
c.LimitedExecute.gigabytes = {GIGABYTES}
"""


def configure(c: Config, data: Path) -> None:
    """Set nbgrader up for the class in `data`."""
    # SQLAlchemy 2 says this of nbgrader's own code at each new submission, and all is well.
    warnings.filterwarnings("ignore", "Object of type <Submitted\\w+> not in session")
    c.SpinQuant.data = str(data)
    c.CourseDirectory.course_id = COURSE_ID
    c.Exchange.root = str(exchange_folder(data))
    c.ExchangeFactory.release_assignment = _ours("assign.to_hub.Release")
    c.ExchangeFactory.collect = _ours("collect.from_hub.Collect")
    c.ExchangeFactory.release_feedback = _ours("report.feedback_to_hub.ReleaseFeedback")
    c.ClearSolutions.code_stub = {"python": ""}
    c.ClearSolutions.text_stub = "*Your answer: double-click here to write it.*"
    c.GenerateAssignment.preprocessors = [
        _ours("assign.rubric.PlaceRubrics"),
        *_stock("IncludeHeaderFooter", "InstantiateTests", "LockCells", "ClearSolutions"),
        *_stock("ClearOutput", "CheckCellMetadata", "ComputeChecksums", "SaveCells"),
        *_stock("ClearHiddenTests", "ClearMarkScheme", "ComputeChecksums", "CheckCellMetadata"),
    ]
    c.ClearMarkScheme.enforce_metadata = False  # that step puts a rubric in a plain, locked cell
    c.Execute.timeout = CELL_SECONDS
    c.Autograde.pre_convert_hook = _ours("mark.autograde.admit")
    c.Autograde.sanitize_preprocessors = [
        _ours("mark.autograde.Rebuild"),
        *_stock("ClearOutput", "DeduplicateIds", "OverwriteKernelspec", "OverwriteCells"),
        *_stock("CheckCellMetadata"),
    ]
    c.Autograde.autograde_preprocessors = [
        _ours("mark.limited_execute.LimitedExecute"),
        _ours("mark.autograde.SaveMarks"),
        *_stock("AssignLatePenalties", "CheckCellMetadata"),
    ]
    c.GenerateFeedback.preprocessors = [
        _ours("report.feedback.HideMarking"),
        *_stock("GetGrades"),
        "nbconvert.preprocessors.CSSHTMLHeaderPreprocessor",
    ]
    c.HTMLExporter.filters = {"markdown2html": _ours("mark.safe_html.markdown")}


def configure_course(c: Config, data: Path, folder: Path) -> None:
    """The same, and then the lecturer's own settings for the course in `folder`."""
    configure(c, data)
    if (folder / CONFIG).exists():
        c.merge(PyFileConfigLoader(CONFIG, str(folder)).load_config())
        c.SpinQuant.data = str(data)
        c.Exchange.root = str(exchange_folder(data))
    c.CourseDirectory.root = str(folder)


def configure_formgrader(c: Config) -> None:
    """Point a lecturer's server at the course. On a hub, it sees that through a link at home."""
    data = Path(os.environ["SPINQUANT_EXCHANGE"]).parent
    folder = os.environ.get("SPINQUANT_NBGRADER") or _link(data / "nbgrader")
    configure_course(c, data, Path(folder))
    c.FormgradeExtension.debug = False


def _link(folder: Path) -> Path:
    link = Path.home() / "marking"
    if link.is_symlink() and link.readlink() != folder:  # the class folder has moved
        link.unlink()
    if not os.path.lexists(link):
        link.symlink_to(folder)
    return link


def class_of(course: Path) -> Path:
    """The class whose lecturer's server this is, or else the folder that holds the course."""
    return Path(os.environ.get("SPINQUANT_EXCHANGE") or course.resolve()).parent


def class_folder(c: Config) -> Path:
    """The class that a configuration is for."""
    return Path(c.SpinQuant.data)


def isolated(data: Path) -> bool:
    """Whether the class has a Unix account for each student."""
    if sys.platform == "win32":  # where the hub's code cannot be imported
        return False
    from spinquant_teaching.sandbox.isolation import is_isolated

    return is_isolated(data)


def _ours(name: str) -> str:
    return f"{__package__}.{name}"


def _stock(*names: str) -> list[str]:
    return [f"nbgrader.preprocessors.{name}" for name in names]
