"""What a reader should know about a picture that did load."""

from pathlib import Path

from ..engine.caller import warn_caller


class ImageNotice(UserWarning):
    """A picture or a palette file was read, with something left out: later frames, say.

    Examples
    --------
    >>> import warnings
    >>> import spinquant_widgets as sq
    >>> with warnings.catch_warnings(record=True) as notices:
    ...     warnings.simplefilter("always", sq.ImageNotice)
    ...     image = sq.sample_image("camera")
    >>> len(notices)
    0
    """


def notify(message: str) -> None:
    """Issue an `ImageNotice` that points at the first caller outside this folder."""
    warn_caller(message, ImageNotice, outside=Path(__file__).parent)
