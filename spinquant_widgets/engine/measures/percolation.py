"""Whether a cluster reaches across the picture."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import ndimage

from ..colour_spaces import to_grey
from ..validation import as_shades


def spans(occupied: ArrayLike) -> bool:
    """Return whether one cluster of white pixels joins the top row to the bottom row.

    If pixels are white independently with probability p, a large picture almost never spans below
    the percolation threshold p ≈ 0.5927, and almost always does above it.

    Parameters
    ----------
    occupied
        As for :func:`cluster_sizes`.

    Returns
    -------
    bool
        Whether such a cluster exists.

    References
    ----------
    - Newman and Ziff (2000). Efficient Monte Carlo algorithm and high-precision results for
      percolation. *Physical Review Letters* 85, 4104. The threshold is theirs.

    Examples
    --------
    >>> import numpy as np, spinquant_widgets as sq
    >>> noise = np.random.default_rng(0).random((200, 200))
    >>> sq.spans(noise < 0.55), sq.spans(noise < 0.65)
    (False, True)
    """
    labels, _ = ndimage.label(to_grey(as_shades(occupied)) > 0.5)
    return bool(np.intersect1d(labels[0], labels[-1]).any())
