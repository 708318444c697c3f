"""The photographs that recur through the book. ``photographs/CREDITS.md`` has their sources."""

from importlib.resources import files

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from .loading import load_image

SAMPLES = ("camera", "astronaut", "coffee", "gravel", "brick")
"""The names that `sample_image` takes."""


def sample_image(
    name: str = "camera", grey: bool = False, *, max_size: int | None = None
) -> NDArray[np.float64]:
    """One of the five photographs that come with SpinQuant, all CC0 or in the public domain.

    Parameters
    ----------
    name : str
        "camera" (by Lav Varshney), "gravel" and "brick" (CC0Textures) are grey, and "astronaut"
        (NASA) is in colour; all are 512 × 512. "coffee" (by Rachel Michetti) is in colour, 400
        high and 600 wide.
    grey, max_size
        As in `load_image`.

    Returns
    -------
    ndarray
        Floats in [0, 1], of shape (H, W) or (H, W, 3).

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.sample_image("coffee", max_size=300).shape
    (200, 300, 3)
    """
    if name not in SAMPLES:
        raise ValueError(
            f"There is no sample called {name!r}. Choose from {', '.join(SAMPLES)}, "
            "or read your own picture with load_image."
        )
    photograph = files(__package__) / "photographs" / f"{name}.png"
    with photograph.open("rb") as file, Image.open(file) as picture:
        picture.info.pop("icc_profile", None)  # it says sRGB, but reading it would take imagecodecs
        return load_image(picture, grey, max_size=max_size)
