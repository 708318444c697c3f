"""Turn what only a notebook understands into plain Python: magics, ``!``, ``?`` and prompts.

Each line keeps its number. Only a line that starts a statement is looked at, so a ``%`` or a ``?``
inside a string or brackets stays as it is.
"""

import ast
import io
import keyword
import re
import tokenize
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache

#: These set up a notebook, and the page needs none of them.
IGNORED = {"matplotlib", "config", "load_ext", "reload_ext", "autoreload", "xmode", "precision"}
#: Without these, or a cell magic, the rest of the cell would mean something else.
INDISPENSABLE = {"run", "cd"}
NO_INSTALLING = (
    "nothing can be installed in the page. It has NumPy, SciPy, Pillow, matplotlib and the "
    "book's library: just import them"
)
NO_SHELL = "a line that starts with ! needs a shell, and the page has none"
NO_MAGIC = "{} needs a notebook. Download the chapter with your answers to use it in JupyterLab"

_INSTALL = re.compile(r"(?:[!%] *)?(?:\S+ -m )?(?:pip3?|conda|mamba|uv pip) +install\b|[!%]pip\b")
_COMMAND = re.compile(r"(?P<target>[\w., ]+= *)?(?:!(?!=)|%(?P<magic>%?[A-Za-z]\w*) *(?P<rest>.*))")
_QUESTION = re.compile(r"(?P<before>\?{0,2}) *+(?P<name>[\w.*]*) *+(?P<after>\?{0,2}) *+(?:#.*)?")
_TIMEIT_OPTIONS = re.compile(r"^(?:-[nrp] *\d+ +|-[qotc] +)*")
_PROMPT = re.compile(r" *(?:>>>|In \[\d+\]:)(?: |$)")
_NEXT_PROMPT = re.compile(r" *\.\.\.:?(?: |$)")
_PLAINLY_CODE = re.compile(
    r"(?:def|class|import|from|for|while|if|print|help|display|sq|plt)\b|[#%!?]|[\w, ]+=|[\w.]+\?"
)


@dataclass(frozen=True)
class Request:
    """What a line asks for that plain Python cannot say: to time, or to describe, some code."""

    kind: str
    code: str = ""


@dataclass
class Translation:
    """A cell as plain Python, and what else it asked for."""

    python: str = ""
    #: By the number of the line.
    requests: dict[int, Request] = field(default_factory=dict)
    #: What the reader is told about lines that were left out.
    notes: list[str] = field(default_factory=list)
    #: Whether the whole cell is to be timed.
    timed: bool = False


@lru_cache(maxsize=256)
def translate(source: str) -> Translation:
    """Translate a cell. What is plain Python already, or beyond mending, is left as it is."""
    reader = _Reader(source)
    depth = 0
    # The tokenizer asks for a line only when it has finished the last, so it can tell where it is.
    with suppress(SyntaxError, ValueError, tokenize.TokenError):
        for token in tokenize.generate_tokens(reader.next_line):
            if token.type == tokenize.OP:
                depth += (token.string in "([{") - (token.string in ")]}")
            ends_line = token.type in (tokenize.NEWLINE, tokenize.NL)
            reader.at_statement = ends_line and depth == 0
    reader.result.python = "".join(reader.lines) + reader.unread.read()
    return reader.result


class _Reader:
    """Hands a cell's lines to the tokenizer, translated."""

    def __init__(self, source: str) -> None:
        self.unread = io.StringIO(source, newline="")
        self.lines: list[str] = []
        self.result = Translation()
        self.at_statement = True
        #: What the last line was: "code", "pasted" with a prompt, or the "output" of such a line.
        self._last = "code"
        #: Whether the last line was left out, and ended in a backslash.
        self._runs_on = False

    def next_line(self) -> str:
        line = self.unread.readline()
        text = line.rstrip("\r\n")
        python = self._translated(text)
        self.at_statement = False
        self.lines.append(python + line[len(text) :])
        return self.lines[-1]

    def _translated(self, text: str) -> str:
        if self._runs_on:
            self._runs_on = text.endswith("\\")
            return f"# {text}"
        text = self._without_prompt(text)
        statement = text.strip()
        if not self.at_statement or not statement:
            return text
        python = self._statement(statement)
        return text if python is None else text[: text.index(statement)] + python

    def _without_prompt(self, text: str) -> str:
        """As in a docstring's example, what stands under a prompt is its output."""
        prompt = _PROMPT.match(text) if self.at_statement else None
        if self._last == "pasted":
            prompt = prompt or _NEXT_PROMPT.match(text)
        if prompt:
            self._last = "pasted"
            return text[prompt.end() :]
        opens_block = bool(self.lines) and self.lines[-1].rstrip().endswith(":")
        is_code = not self.at_statement or opens_block or _PLAINLY_CODE.match(text.strip())
        if self._last == "code" or is_code or not text.strip():
            self._last = "code"
            return text
        if self._last == "pasted":
            self._explain("it looks like the output of the line above")
        self._last = "output"
        return f"# {text}"

    def _statement(self, text: str) -> str | None:
        """The Python for a statement, or None if it needs no change."""
        if _INSTALL.match(text):
            self._explain(NO_INSTALLING)
            return self._left_out(text)
        if command := _COMMAND.match(text):
            return self._command(text, command["target"] or "", command["magic"], command["rest"])
        asked = _QUESTION.fullmatch(text)
        if asked and (marks := asked["before"] or asked["after"]):
            name = asked["name"]
            if all(part.isidentifier() and not keyword.iskeyword(part) for part in name.split(".")):
                self._request("show_source" if marks == "??" else "describe", name)
            else:
                self._explain("in the page, ? goes with one whole name, as in sq.thermal?")
            return self._left_out(text)
        return None

    def _command(self, text: str, target: str, magic: str | None, rest: str) -> str | None:
        if magic is None:
            self._explain(NO_SHELL)
        elif magic == "time":
            self._request("time")
            return _as_one_statement(target + (rest or "pass"))
        elif magic == "timeit":
            self._request("timeit", _TIMEIT_OPTIONS.sub("", rest))
        elif magic in ("%time", "%timeit"):
            self.result.timed = True
        elif magic.startswith("%") or magic in INDISPENSABLE:
            self.result.notes.append(f"{NO_MAGIC.format('%' + magic)}.")
            return None
        elif magic not in IGNORED:
            self._explain(NO_MAGIC.format(f"%{magic}"))
        return self._left_out(text, target)

    def _left_out(self, text: str, target: str = "") -> str:
        self._runs_on = text.endswith("\\")
        return f"{target}None  # {text}" if target else f"pass  # {text}"

    def _request(self, kind: str, code: str = "") -> None:
        self.result.requests[len(self.lines) + 1] = Request(kind, code)

    def _explain(self, reason: str) -> None:
        self.result.notes.append(f"Line {len(self.lines) + 1} is left out: {reason}.")


def _as_one_statement(line: str) -> str:
    """Statements joined by semicolons are timed together."""
    # It may go on to the next line. Any real fault is reported when the whole cell is compiled.
    with suppress(SyntaxError, ValueError, RecursionError, MemoryError):
        if len(ast.parse(line).body) > 1:
            return f"if True: {line}"
    return line
