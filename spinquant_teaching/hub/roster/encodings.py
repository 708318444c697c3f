"""Turn the bytes of a class list into text."""

import codecs
import re
import unicodedata

import charset_normalizer

from spinquant_teaching.course.classlist import ClassError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
# The likeliest first. A list of names is too short for a statistical guess to choose among them.
_CODE_PAGES = ("windows-1252", "windows-1250", "mac-roman", "cp850", "windows-1251")
_PUNCTUATION = "\N{NO-BREAK SPACE}‘’“”–—°"


def decode(raw: bytes, encoding: str | None) -> tuple[str, str]:
    """The text, and a sentence for the lecturer if its encoding had to be guessed."""
    encoding = next((name for mark, name in _MARKS.items() if raw.startswith(mark)), encoding)
    if not encoding and raw.count(0) > len(raw) / 8:
        encoding = "utf-16-le" if raw[1::2].count(0) > raw[::2].count(0) else "utf-16-be"
    if encoding:
        try:
            return raw.decode(encoding), ""
        except LookupError:
            raise ClassError(f"There is no encoding {encoding!r}. Try windows-1250.") from None
        except UnicodeError:
            raise ClassError(f"The file is not in {encoding}. Save it as CSV UTF-8.") from None
    # Line by line, since rows are pasted from one file into another.
    lines = raw.splitlines(keepends=True)
    legacy = b"".join(line for line in lines if not _is_utf8(line))
    if not legacy:
        return raw.decode(), ""
    damaged = [n for n, line in enumerate(lines, 1) if _is_mostly_utf8(line) and not _is_utf8(line)]
    if damaged and _is_mostly_utf8(raw):
        raise ClassError(f"Line {damaged[0]} has a byte that is not UTF-8. Type that line again.")
    guesses = [*_CODE_PAGES, *(match.encoding for match in charset_normalizer.from_bytes(legacy))]
    guess = min(guesses, key=lambda name: _oddities(legacy.decode(name, "replace")))
    text = "".join(line.decode("utf-8" if _is_utf8(line) else guess, "replace") for line in lines)
    words = dict.fromkeys(_accented(legacy.decode(guess, "replace")))
    sample = ", ".join(list(words)[:4]) or "no accents"
    return text, f"Read as {guess}, which gives {sample}. If that is wrong, give --encoding."


def _is_utf8(line: bytes) -> bool:
    return line.decode(errors="ignore").encode() == line


def _is_mostly_utf8(raw: bytes) -> bool:
    text = raw.decode(errors="replace")
    return sum(not c.isascii() for c in text) >= 2 * text.count("\N{REPLACEMENT CHARACTER}")


def _accented(text: str) -> list[str]:
    return [word for word in re.findall(r"[^\W\d_]+", text) if not word.isascii()]


def _oddities(text: str) -> int:
    """How many signs there are that names have been read in the wrong code page."""
    count = sum(not (c.isascii() or c.isalpha() or c in _PUNCTUATION) for c in text)
    count += len(re.findall(r"\w[‘“”–—°]\w|[‘’]\W", text))
    for word in _accented(text):
        latin = [unicodedata.name(c, "").startswith("LATIN") for c in word]
        count += any(latin) and not all(latin)
        count += all(latin) and len(word) > 3 and not any(map(str.isascii, word))
        count += not word.isupper() and any(c.isupper() and not c.isascii() for c in word[1:])
    return count
