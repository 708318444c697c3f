"""Curl quotation marks and apostrophes, in the deck's words and in the chapter's alike."""

import re

_PIECES = re.compile(
    r"(?s)(<pre.*?</pre>|<code.*?</code>|\\\(.*?\\\)|\\\[.*?\\\]|<[^>]*>|['\"]|&quot;)"
)
_INLINE = re.compile(r"</?(a|em|i|strong|sub|sup)\b|</span")
_CURLS = {"'": "\u2018\u2019", '"': "“”", "&quot;": "“”"}


def curled(markup: str) -> str:
    """Curl the marks in a piece of HTML, but not in its tags, programs or formulae."""
    pieces = _PIECES.split(markup)
    before = " "
    for n, piece in enumerate(pieces):
        if piece in _CURLS:
            piece = pieces[n] = _CURLS[piece][not (before.isspace() or before in "([—\u2018“")]
        if piece and not _INLINE.match(piece):
            before = " " if re.fullmatch(r"<[^>]*>", piece) else piece[-1]
    return "".join(pieces)
