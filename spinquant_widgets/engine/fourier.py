"""Convolution and power spectra on a periodic grid, one channel at a time."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .kernels import Shape, multiplicity
from .runtime.threads import thread_count
from .runtime.transforms import fft
from .validation import Floats

_THREADED_FROM = 1 << 20
"""Grid points from which a transform gains by using several cores."""


def _workers(grid: Shape) -> int:
    return thread_count() if grid[0] * grid[1] >= _THREADED_FROM else 1


def _awkward(length: int) -> bool:
    """Whether a prime factor is so large that a real transform costs as much as a complex one."""
    for factor in range(2, 100):
        while length % factor == 0:
            length //= factor
    return length > 1


def _along_rows(plane: NDArray[Any], grid: Shape) -> NDArray[Any]:
    """``rfft`` of each row. At an awkward width, two real rows travel as one complex row."""
    if not _awkward(grid[1]):
        return fft.rfft(plane, grid[1], workers=_workers(grid))
    odd, half = len(plane) // 2, grid[1] // 2 + 1
    pairs = plane[::2].astype(np.complex128)
    pairs.imag[:odd] = plane[1::2]
    both = fft.fft(pairs, grid[1], overwrite_x=True, workers=_workers(grid))
    mirrored = both.take(-np.arange(half), axis=1).conj()
    rows = np.empty((len(plane), half), np.complex128)
    np.multiply(both[:, :half] + mirrored, 0.5, out=rows[::2])
    np.multiply((both[:, :half] - mirrored)[:odd], -0.5j, out=rows[1::2])
    return rows


def _back_along_rows(rows: NDArray[Any], grid: Shape) -> NDArray[Any]:
    """The inverse of ``_along_rows``."""
    if not _awkward(grid[1]):
        return fft.irfft(rows, grid[1], workers=_workers(grid))
    odd, half = len(rows) // 2, rows.shape[1]
    mirrored, turned = slice(grid[1] - half, 0, -1), 1j * rows[1::2]
    both = np.concatenate([rows[::2], rows[::2, mirrored].conj()], axis=1)
    both[:odd, :half] += turned
    both[:odd, half:] -= turned[:, mirrored].conj()
    pairs = fft.ifft(both, overwrite_x=True, workers=_workers(grid))
    plane = np.empty((len(rows), grid[1]))
    plane[::2], plane[1::2] = pairs.real, pairs.imag[:odd]
    return plane


def _transform(plane: NDArray[Any], grid: Shape) -> NDArray[Any]:
    # Axis by axis, so that the rows of zeros that pad an open picture are never transformed.
    rows = _along_rows(plane, grid)
    return fft.fft(rows, grid[0], axis=0, overwrite_x=True, workers=_workers(grid))


def filtered(plane: NDArray[Any], gains: NDArray[Any], grid: Shape) -> NDArray[Any]:
    """Multiply each frequency of a plane, padded with zeros to ``grid``, by its gain."""
    spectrum = _transform(plane, grid)
    spectrum *= gains
    rows = fft.ifft(spectrum, axis=0, overwrite_x=True, workers=_workers(grid))[: len(plane)]
    return _back_along_rows(rows, grid)[:, : plane.shape[1]]


def filtered_channels(planes: Floats, gains: Floats, grid: Shape) -> Floats:
    """Filter each channel of an (H, W, C) array, and drop the last axis if C is 1."""
    channels = [filtered(planes[..., c], gains, grid) for c in range(planes.shape[2])]
    return channels[0] if len(channels) == 1 else np.stack(channels, axis=-1)


def error_power(error: Floats, grid: Shape) -> Floats:
    """Each frequency's share of the mean squared (H, W, C) error, by Parseval's theorem."""
    power = np.zeros((grid[0], grid[1] // 2 + 1))
    for channel in range(error.shape[2]):
        spectrum = _transform(error[..., channel], grid)
        power += spectrum.real**2
        power += spectrum.imag**2
    power *= multiplicity(grid[1]) / (grid[0] * grid[1] * error.shape[0] * error.shape[1])
    return power


def inner(first: NDArray[Any], second: NDArray[Any]) -> float:
    """The sum of products of two planes, in an order that no thread count changes."""
    return float(np.einsum("ij,ij->i", first, second).sum(dtype=np.float64))
