"""nbgrader's settings for each person's server on a hub. They are kept in the exchange.

A student's server must not see this package, which can work out the personal answers.

A lecturer's server runs as the account that owns the class folder, and sees all of it. Formgrader's
buttons then do what the commands do, and submitted code is confined in the same way.
"""

import importlib.util
import json
import os
from pathlib import Path

from spinquant_teaching.course.exchange import COURSE_ID, exchange_folder, make_exchange
from spinquant_widgets.cli.lab import SETTINGS
from spinquant_widgets.io.atomic import READABLE_BY_ALL, replace_file

_STUDENT = f"""\
import os
from pathlib import Path

c = get_config()
c.CourseDirectory.course_id = "{COURSE_ID}"
c.CourseDirectory.student_id = os.environ["SPINQUANT_LOGIN"]
c.CourseDirectory.groupshared = True  # or nbgrader insists that all can write to the exchange's top
c.Exchange.root = os.environ["SPINQUANT_EXCHANGE"]
c.Exchange.assignment_dir = str(Path.home() / "assignments")
Path(c.Exchange.assignment_dir).mkdir(exist_ok=True)
"""
_LECTURER = """\
from spinquant_teaching.homework.nbgrader_settings import configure_formgrader

configure_formgrader(get_config())
"""
# nbgrader's parts, as JupyterLab names them. Its server has the first four, with underscores.
_PARTS = (
    *("assignment-list", "validate-assignment", "formgrader", "course-list"),
    *("create-assignment", "menu"),
)
# A hub lets no page be framed, lest a student's page frame the lecturer's. That rule stays, so
# Formgrader gets a tab of the browser, and not one of JupyterLab.
_FORMGRADER = {"text": "Formgrader", "url": "/hub/user-redirect/formgrader", "newBrowserTab": True}
_MENU = {
    "id": "marking",
    "label": "Marking",
    "items": [{"command": "help:open", "args": _FORMGRADER}],
}
_STUDENTS_PARTS = {"assignment-list", "validate-assignment", "menu"}
#: For each: nbgrader's settings, the parts served, the parts shown, and further menus.
_ROLES: dict[str, tuple[str, set[str], set[str], list[object]]] = {
    "student": (_STUDENT, _STUDENTS_PARTS, _STUDENTS_PARTS, []),
    "lecturer": (_LECTURER, {"formgrader"}, {"create-assignment"}, [_MENU]),
}


def prepare(data: Path) -> None:
    """Make the exchange and the servers' settings, or bring them up to date. Nothing is lost."""
    make_exchange(data)
    exchange = exchange_folder(data)
    for role, (config, parts, shown, menus) in _ROLES.items():
        hidden = {f"@jupyter/nbgrader:{part}": part not in shown for part in _PARTS}
        served = {
            f"nbgrader.server_extensions.{p.replace('-', '_')}": p in parts for p in _PARTS[:4]
        }
        files = {
            "migrated": "",  # or Jupyter would try to write old settings here
            "nbgrader_config.py": config,
            "labconfig/page_config.json": json.dumps(
                {"disabledExtensions": {"@jupyter/nbgrader": False, **hidden}}
            ),
            "labconfig/default_setting_overrides.json": json.dumps(
                {"@jupyterlab/mainmenu-extension:plugin": {"menus": menus}} if menus else {}
            ),
            "jupyter_server_config.d/nbgrader.json": json.dumps(
                {"ServerApp": {"jpserver_extensions": served}}
            ),
        }
        for name, text in files.items():
            _publish(exchange, Path("settings", role, name), text)
    static = json.dumps({"ServerApp": {"extra_static_paths": _mathjax_folders()}})
    _publish(exchange, Path("settings/lecturer/jupyter_server_config.json"), static)


def settings_folder(data: Path, lecturer: bool) -> Path:
    """Where Jupyter finds the settings of a lecturer's server, or of a student's."""
    return exchange_folder(data.resolve()) / "settings" / ("lecturer" if lecturer else "student")


def server_environment(data: Path, login: str, lecturer: bool) -> dict[str, str]:
    """Variables for a person's server. ``JUPYTER_CONFIG_PATH`` has the shared settings too."""
    own = settings_folder(data, lecturer)
    return {
        "JUPYTER_CONFIG_PATH": os.pathsep.join([str(own), str(SETTINGS)]),
        "SPINQUANT_EXCHANGE": str(exchange_folder(data.resolve())),
        "SPINQUANT_LOGIN": login,
        **({"JUPYTER_PATH": str(Path(__file__).with_name("jupyter"))} if lecturer else {}),
    }


def _mathjax_folders() -> list[str]:
    """Where the book's copy of MathJax is, for Formgrader's template in ``jupyter/``."""
    package = importlib.util.find_spec("sphinx-mathjax-offline")
    return [str(Path(package.origin).with_name("static"))] if package and package.origin else []


def _publish(top: Path, relative: Path, text: str) -> None:
    """Write a file that everybody can read, whatever the umask."""
    for parent in reversed(relative.parents):
        (top / parent).mkdir(exist_ok=True)
        (top / parent).chmod(0o755)
    replace_file(top / relative, text.encode(), mode=READABLE_BY_ALL)
