"""Error diffusion: round each pixel, and hand its error to the pixels still to come."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..colour_spaces import Space
from ..gamut import reachable
from ..palettes import PaletteLike
from ..problem import pose
from ..result import Quantized
from ..runtime.jit import U, inlined, uncounted
from ..runtime.progress import Progress, Report, reporting
from ..validation import Floats, Indices, Mask, non_negative, one_of

# The current pixel is the middle of the first row. Each method is (divisor, rows).
_MATRICES: dict[str, tuple[int, list[list[int]]]] = {
    "floyd-steinberg": (16, [[0, 0, 7], [3, 5, 1]]),
    "jarvis-judice-ninke": (48, [[0, 0, 0, 7, 5], [3, 5, 7, 5, 3], [1, 3, 5, 3, 1]]),
    "stucki": (42, [[0, 0, 0, 8, 4], [2, 4, 8, 4, 2], [1, 2, 4, 2, 1]]),
    "burkes": (32, [[0, 0, 0, 8, 4], [2, 4, 8, 4, 2]]),
    "sierra": (32, [[0, 0, 0, 5, 3], [2, 4, 5, 4, 2], [0, 2, 3, 2, 0]]),
    "sierra-two-row": (16, [[0, 0, 0, 4, 3], [1, 2, 3, 2, 1]]),
    "sierra-lite": (4, [[0, 0, 2], [1, 1, 0]]),
    "atkinson": (8, [[0, 0, 0, 1, 1], [0, 1, 1, 1, 0], [0, 0, 1, 0, 0]]),
}
DIFFUSION_METHODS = tuple(_MATRICES)
"""The names that :func:`error_diffusion` knows."""


def diffusion_matrix(method: str) -> Floats:
    """Return the shares of a pixel's error. The pixel itself is the middle of the first row.

    Parameters
    ----------
    method
        One of ``DIFFUSION_METHODS``.

    Returns
    -------
    ndarray
        Two or three rows, of odd length. The shares sum to 1, except Atkinson's, which sum to ¾.

    References
    ----------
    - Floyd and Steinberg (1976). An adaptive algorithm for spatial greyscale. *Proceedings of the
      Society for Information Display* 17, 75.
    - Jarvis, Judice and Ninke (1976). A survey of techniques for the display of continuous tone
      pictures on bilevel displays. *Computer Graphics and Image Processing* 5, 13.
    - Stucki (1981). MECCA: a multiple-error correcting computation algorithm for bilevel image
      hardcopy reproduction. IBM Research Report RZ1060.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> (16 * sq.diffusion_matrix("floyd-steinberg")).tolist()
    [[0.0, 0.0, 7.0], [3.0, 5.0, 1.0]]
    """
    divisor, rows = _MATRICES[one_of(method, _MATRICES, "diffusion method")]
    return np.array(rows) / divisor


def error_diffusion(
    image: ArrayLike,
    palette: PaletteLike,
    method: str | ArrayLike = "floyd-steinberg",
    *,
    serpentine: bool = False,
    modulation: float = 0.0,
    space: Space = "srgb",
    opaque: ArrayLike | None = None,
    progress: Progress = False,
) -> Quantized:
    """Scan the picture, give each pixel its nearest colour, and pass the error on.

    Three guards keep carried error from flooding. A colour that no mixture of the palette can
    reach is first moved to the closest one that can. A pixel that already has a palette colour
    keeps it. And an error is capped, channel by channel, at the palette's widest range. On
    ``"bw"`` and ``"rgb8"`` none of them changes the textbook algorithm.

    Parameters
    ----------
    image, palette
        As for :func:`nearest`.
    method
        One of ``DIFFUSION_METHODS``: ``"floyd-steinberg"``, ``"jarvis-judice-ninke"``,
        ``"stucki"``, ``"burkes"``, ``"sierra"``, ``"sierra-two-row"``, ``"sierra-lite"`` or
        ``"atkinson"``. Or a matrix of your own, laid out as in :func:`diffusion_matrix`.
    serpentine
        Scan every other row from right to left.
    modulation
        Eschbach and Knox's threshold, from 0 to 1: on black and white, a pixel of grey h turns
        white above ½ + ``modulation`` × (h − ½), rather than above ½. Error diffusion sharpens a
        picture, and 0.5 undoes that for Floyd–Steinberg. On other palettes, ½ becomes the middle
        of the two levels on either side of h, channel by channel.
    opaque
        As for :func:`nearest`. No error passes into a clear pixel, or over one.
    space, progress
        As for :func:`thermal`.

    Returns
    -------
    Quantized
        The picture: its colours in ``image``, and their places in the palette in ``indices``.

    References
    ----------
    - Eschbach and Knox (1991). Error-diffusion algorithm with edge enhancement. *Journal of the
      Optical Society of America A* 8, 1844.
    - For the matrices, see :func:`diffusion_matrix`.

    Examples
    --------
    >>> import numpy as np, spinquant_widgets as sq
    >>> sq.error_diffusion(np.full((2, 4), 0.5), "bw").indices.tolist()
    [[0, 1, 0, 1], [1, 0, 1, 0]]
    """
    problem = pose(image, palette, space, opaque)
    matrix = diffusion_matrix(method) if isinstance(method, str) else _checked(method)
    if non_negative(modulation, "modulation") > 1:
        raise ValueError(f"modulation runs from 0 to 1, not to {modulation:g}. Try 0.5.")
    with reporting(progress, "error diffusion", uncompiled=3e-5 * problem.target.size) as report:
        target = reachable(problem)
        indices = diffuse(
            target, problem.colours, matrix, report, serpentine, modulation, problem.opaque
        )
    return Quantized(indices, problem.palette, opaque=problem.opaque)


def diffuse(
    target: Floats,
    colours: Floats,
    matrix: Floats,
    report: Report,
    serpentine: bool = False,
    modulation: float = 0.0,
    opaque: Mask | None = None,
) -> Indices:
    """Diffuse an (H, W, C) target that the colours can reach."""
    height, width, channels = target.shape
    down, across = np.nonzero(matrix)
    shares, cap = matrix[down, across], float(np.ptp(colours, axis=0).max())
    owed = np.zeros(len(matrix) * (width + matrix.shape[1] - 1) * channels)
    row = len(owed) // len(matrix)
    across = across - matrix.shape[1] // 2
    taps = np.stack([down, across, down * row + across * channels, down * row - across * channels])
    indices = np.empty((height, width), np.uint8)
    step = max(1, min(1 << 22, len(colours) << 16) // (width * len(colours)))
    levels = [np.unique(channel) for channel in colours.T]
    for top in range(0, height, step):
        rows, out = target[top : top + step], indices[top : top + step]
        judged = _flattened(rows, levels, modulation) if modulation else rows
        _scan(
            rows, judged, colours, taps, shares, cap, bool(serpentine), owed, row, out, top, opaque
        )
        report((top + len(rows)) / height)
    return indices


def _flattened(rows: Floats, levels: list[Floats], modulation: float) -> Floats:
    """Move each value towards the middle of its two levels: the same as moving the threshold."""
    out = rows * (1 - modulation)
    for c, steps in enumerate(levels):
        middles = (steps[1:] + steps[:-1]) / 2 if len(steps) > 1 else steps
        gap = np.searchsorted(steps[1:-1], rows[..., c]) if len(steps) > 2 else 0
        out[..., c] += modulation * middles[gap]
    return out


def _checked(method: ArrayLike) -> Floats:
    matrix = np.asarray(method, dtype=np.float64)
    if matrix.ndim != 2 or not len(matrix) or matrix.shape[1] % 2 == 0:
        raise ValueError(
            f"A diffusion matrix has rows of odd length, not shape {matrix.shape}. "
            "The current pixel is the middle of the first row."
        )
    if matrix[0, : matrix.shape[1] // 2 + 1].any():
        raise ValueError(
            "Error can only go to pixels still to come. Put zeros in the matrix's first row, "
            "up to and including its middle."
        )
    if not abs(matrix.sum()) <= 1 + 1e-9:
        raise ValueError(f"The matrix's shares sum to {matrix.sum():g}. Divide it by its sum.")
    return matrix


@inlined
def _solid(opaque: Mask, y: int, x: int, down: int, across: int) -> bool:
    """Whether the rectangle from a pixel to its neighbour holds no clear pixel."""
    solid = True
    for row in range(y, min(y + down + 1, opaque.shape[0])):
        for column in range(
            max(x + min(across, 0), 0), min(x + max(across, 0) + 1, opaque.shape[1])
        ):
            solid &= opaque[row, column]
    return solid


@uncounted
def _scan(
    target: Floats,
    judged: Floats,
    colours: Floats,
    taps: NDArray[np.int64],
    shares: Floats,
    cap: float,
    serpentine: bool,
    owed: Floats,
    row: int,
    indices: Indices,
    top: int,
    opaque: Mask | None,
) -> None:
    """Diffuse the rows from ``top`` on, choosing colours as if they were ``judged``.

    ``owed`` holds the error for this row and the next few, ``row`` values to each. The rows of
    ``taps`` say how far each share goes: down, across, and along ``owed`` in either heading.
    """
    width, channels = target.shape[1], target.shape[2]
    margin = (row // channels - width) // 2
    for y in range(len(target)):
        heading = -1 if serpentine and (top + y) % 2 else 1
        way = 2 if heading > 0 else 3
        for step in range(width):
            x = step if heading > 0 else width - 1 - step
            here = (x + margin) * channels
            least, choice = np.inf, 0
            for k in range(len(colours)):
                distance = apart = 0.0
                for c in range(channels):
                    apart += abs(target[y, x, c] - colours[k, c])
                    miss = judged[y, x, c] - colours[k, c] + owed[U(here + c)]
                    distance += miss * miss
                distance = distance if apart > 0 else -1.0
                choice = k if distance < least else choice
                least = min(least, distance)
            indices[y, x] = choice
            for c in range(channels):
                error = target[y, x, c] + owed[U(here + c)] - colours[choice, c]
                error = min(max(error, -cap), cap)
                for tap in range(len(shares)):
                    if opaque is not None and not _solid(
                        opaque, top + y, x, taps[0, tap], heading * taps[1, tap]
                    ):
                        continue
                    owed[U(here + c + taps[way, tap])] += shares[tap] * error
        for i in range(len(owed)):
            owed[i] = owed[i + row] if i + row < len(owed) else 0.0
