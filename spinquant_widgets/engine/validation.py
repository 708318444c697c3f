"""Validation of what callers hand to the engine."""

import math
from collections.abc import Collection
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import file_hooks
from .indices import look_like_indices, warn_of_indices

Floats = NDArray[np.float64]
Indices = NDArray[np.uint8]
Mask = NDArray[np.bool_]
RngLike = int | np.random.Generator | np.random.SeedSequence | None

ROUNDING = 1e-6
"""How far outside [0, 1] a value may stray and be put down to floating-point rounding."""


def as_image(image: ArrayLike) -> Floats:
    """Return floats in [0, 1] of shape (H, W) or (H, W, 3), without copying if already so.

    Integers are scaled by their type's range, and an alpha channel is laid on white. A Pillow
    image is read by ``load_image``.
    """
    array = np.asarray(file_hooks.loaded(image))
    if array.dtype.kind not in "buif":
        raise TypeError(
            f"A picture must be an array of numbers, not {type(image).__name__}. "
            "Read a file with load_image first."
        )
    if array.ndim not in (2, 3) or (array.ndim == 3 and array.shape[2] not in (1, 2, 3, 4)):
        raise ValueError(
            f"A picture has shape (H, W), (H, W, 3) or (H, W, 4), not {array.shape}. "
            "Put the channels last."
        )
    if array.size == 0:
        raise ValueError(f"The picture is empty (shape {array.shape}). It needs at least a pixel.")
    if _is_scaled(array):
        if look_like_indices(array):
            warn_of_indices(array)
        values = array / np.iinfo(array.dtype).max
    else:
        values = in_unit_range(np.asarray(array, dtype=np.float64), "picture")
    if values.ndim == 3 and values.shape[2] in (2, 4):
        alpha = values[..., -1:]
        values = values[..., :-1] * alpha + (1 - alpha)
    if values.ndim == 3 and values.shape[2] == 1:
        values = values[..., 0]
    return np.ascontiguousarray(values)


def as_opaque(opaque: ArrayLike | None, shape: tuple[int, ...]) -> Mask | None:
    """Return a copy of the mask of a picture of this shape, or None if no pixel is clear."""
    if opaque is None:
        return None
    mask = np.array(opaque, order="C")
    if mask.dtype != np.bool_ or mask.shape != shape[:2]:
        raise ValueError(
            f"opaque must be True or False for each pixel, in shape {shape[:2]}, not {mask.dtype} "
            f"in shape {mask.shape}. Take it from load_cutout, or pass alpha >= 0.5."
        )
    return None if mask.all() else mask


def as_shades(values: ArrayLike) -> Floats:
    """Return floats of any shape, where a picture and an array of 0 and 1 are equally at home.

    A Pillow image or an 8- or 16-bit array is scaled as a picture is, unless it holds only 0 and 1.
    """
    array = np.asarray(file_hooks.loaded(values))
    if not _is_scaled(array) or array.max(initial=0) <= 1:
        return np.asarray(array, dtype=np.float64)
    if array.ndim >= 2 and look_like_indices(array):
        raise ValueError(
            f"These look like palette indices, from 0 to {array.max()}, and not shades. "
            "Pass result.image, or a boolean array such as result.indices == 1."
        )
    return np.asarray(array / np.iinfo(array.dtype).max)


def _is_scaled(array: NDArray[Any]) -> bool:
    return array.dtype.kind == "u" and array.itemsize <= 2


def in_unit_range(values: Floats, what: str) -> Floats:
    """Refuse NaN and values outside [0, 1], and clip mere rounding."""
    low, high = values.min(), values.max()
    if math.isnan(low):
        raise ValueError(f"The {what} contains NaN. Replace those values, say with np.nan_to_num.")
    if low < -ROUNDING or high > 1 + ROUNDING:
        fix = "Rescale them, or use np.clip(values, 0, 1)."
        if low >= 0 and 2 <= high <= 65535:
            fix = f"Divide by {255 if high <= 255 else 65535} first."
            if what == "picture" and high <= 255:
                fix += " If they are palette indices, pass the result's .image instead."
        raise ValueError(
            f"The {what}'s values must lie in [0, 1], but run from {low:g} to {high:g}. {fix}"
        )
    return values if low >= 0 and high <= 1 else np.clip(values, 0, 1)


def non_negative(value: Any, name: str, *, infinite: bool = False) -> float:
    """Return ``value`` as a float if it is a number from zero up."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if not isinstance(value, Real):
        raise TypeError(f"{name} must be a number, not {value!r}.")
    number = float(value)
    if not number >= 0 or (math.isinf(number) and not infinite):
        kind = "zero or positive" if infinite else "finite, and zero or positive"
        raise ValueError(f"{name} must be {kind}, not {number:g}.")
    return number


def as_temperature(value: Any) -> float:
    """Return a temperature from 0 to infinity, both included."""
    return non_negative(value, "The temperature", infinite=True)


def whole_number(value: Any, name: str, *, least: int = 1) -> int:
    """Return ``value`` if it is an integer of at least ``least``."""
    if not isinstance(value, Integral) or int(value) < least:
        raise ValueError(f"{name} must be a whole number of at least {least}, not {value!r}.")
    return int(value)


def one_of(value: Any, options: Collection[str], what: str) -> str:
    """Return ``value`` if it is among ``options``; otherwise list them."""
    if not isinstance(value, str) or value not in options:
        raise ValueError(f"Unknown {what} {value!r}. Choose from: {', '.join(options)}.")
    return value


def as_seed(rng: RngLike) -> int:
    """Return one integer seed that can be handed to many runs, or to other processes."""
    if isinstance(rng, int | np.integer):
        return int(rng)
    return int(np.random.default_rng(rng).integers(2**63))
