"""A smaller run for the browser, where nothing is compiled."""

from typing import TypeVar

from ..engine.runtime import host
from ..engine.runtime.progress import on_notice

Size = TypeVar("Size")


def size(full: Size, *, browser: Size) -> Size:
    """Choose how large a computation is: smaller in the book's pages, where Python is slower.

    There it prints a sentence to say so. Anywhere else it returns ``full`` in silence.

    Parameters
    ----------
    full
        The size that the text uses: a side, a number of sweeps, or a tuple of several.
    browser
        What takes its place in the page.

    Returns
    -------
    object
        One of the two.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> side, sweeps = sq.size((256, 1000), browser=(64, 100))
    >>> side
    256
    """
    if not host.IN_BROWSER:
        return full
    on_notice.get()(
        f"In the browser this runs at a smaller size, {browser} in place of {full}, "
        "so its figures will differ from the text's."
    )
    return browser
