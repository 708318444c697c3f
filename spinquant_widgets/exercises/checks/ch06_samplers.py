"""Faulty samplers, by which the check of chapter 6's walkers tells one mistake from another.

A picture of a few pixels has few states, so the law of each sampler's energies is known exactly.
A mistake is named if the student's energies follow its law after every sweep.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ... import engine
from ..model import Trial

Array = np.ndarray
#: Over the root of the number of walkers: a Kolmogorov–Smirnov gap that chance exceeds once in
#: 20,000 sweeps.
_LARGEST_GAP = 2.3
_ROUNDING = 1e-3


def state_energies(image: Array, kernel: engine.Kernel) -> Array:
    """The energy of every black-and-white picture. Pixel j of state i is bit j of i."""
    states = np.arange(2**image.size)[:, None] >> np.arange(image.size) & 1
    pictures = states.reshape(-1, *image.shape).astype(float)
    return image.size * np.array([engine.convolved_error(image, p, kernel) for p in pictures])


def nearest_state(image: Array) -> int:
    """The number of the state that rounding gives."""
    return int((image.ravel() > 0.5) @ (1 << np.arange(image.size)))


def are_among(values: Array, energies: Array) -> bool:
    """Whether each value is one of the energies."""
    return bool(np.abs(np.unique(values)[:, None] - energies).min(axis=-1).max() < _ROUNDING)


@dataclass(frozen=True)
class _Flips:
    """Every flip: row a, column j is for pixel j of state a."""

    targets: Array
    costs: Array
    start: int
    T: float

    @property
    def pixels(self) -> int:
        return self.costs.shape[1]

    @property
    def changes(self) -> Array:
        """The step d: +1 for a black pixel, and −1 for a white one."""
        return np.sign(self.targets - np.arange(len(self.targets))[:, None])

    def metropolis(self, costs: Array) -> Array:
        return np.exp(-np.maximum(costs, 0) / self.T)

    def tried(self, laws: Array, chances: Array) -> Array:
        """From laws over the states, those after trying each pixel, along a new first axis."""
        moving = laws[..., None] * chances
        arriving = moving[..., self.targets, np.arange(self.pixels)]
        return np.moveaxis(laws[..., None] - moving + arriving, -1, 0)


def _flips(trial: Trial) -> tuple[Array, _Flips]:
    image, kernel, T, *_ = trial.inputs
    energies = state_energies(image, kernel)
    targets = np.arange(len(energies))[:, None] ^ 1 << np.arange(image.size)
    return energies, _Flips(targets, energies[targets] - energies[:, None], nearest_state(image), T)


def _follows(records: Array, energies: Array, laws: Array) -> bool:
    """Whether one sweep's records could come from any of these laws over the states."""
    bounds = energies + _ROUNDING
    gaps = laws @ (energies[:, None] <= bounds) - (records[:, None] <= bounds).mean(axis=0)
    return bool(np.abs(gaps).max(axis=-1).min() < _LARGEST_GAP / np.sqrt(len(records)))


def _right_chances(flips: _Flips) -> Array:
    return flips.metropolis(flips.costs)


def _sampler(
    chances: Callable[[_Flips], Array] = _right_chances,
    start: Callable[[Array], Array] = lambda nearest: nearest,
    steps: Callable[[int, int], int] = lambda pixels, sweep: pixels,
) -> Callable[[Trial], bool]:
    """The symptom of a sampler that departs from Metropolis's in one of three ways."""

    def shows(trial: Trial) -> bool:
        energies, flips = _flips(trial)
        law, accepted = start(np.eye(len(energies))[flips.start]), chances(flips)
        for sweep, records in enumerate(trial.got.T):
            for _ in range(steps(flips.pixels, sweep)):
                law = flips.tried(law, accepted).mean(axis=0)
            if not _follows(records, energies, law):
                return False
        return are_among(trial.got, energies)

    return shows


def _costing(costs: Callable[[_Flips], Array]) -> Callable[[Trial], bool]:
    return _sampler(lambda flips: flips.metropolis(costs(flips)))


def _stale_costs(flips: _Flips) -> Array:
    """The costs in the field of the first picture."""
    turned = flips.changes * flips.changes[flips.start]
    return 1 + turned * (flips.costs[flips.start] - 1)


def _share_their_pixels(trial: Trial) -> bool:
    """Whether the first sweep is as if all the walkers had tried one sequence of pixels."""
    energies, flips = _flips(trial)
    laws, accepted = np.eye(len(energies))[[flips.start]], _right_chances(flips)
    for _ in range(flips.pixels):
        laws = flips.tried(laws, accepted).reshape(-1, len(energies))
    first = trial.got[:, 0]
    return bool(np.ptp(first)) and _follows(first, energies, laws) and not _sampler()(trial)


def _records(energy: Callable[[Array, int], Array]) -> Callable[[Trial], bool]:
    """The symptom of recording something else, given the energies and the number of pixels."""

    def shows(trial: Trial) -> bool:
        energies, flips = _flips(trial)
        return are_among(trial.got, energy(energies, flips.pixels))

    return shows


SYMPTOMS: dict[str, Callable[[Trial], bool]] = {
    "your walkers prefer high energies: ΔE, or the exponent −ΔE/T, has the wrong sign": _costing(
        lambda flips: -flips.costs
    ),
    "in ΔE = 2dg + 1, your term 2dg has the wrong sign": _costing(lambda flips: 2 - flips.costs),
    "in ΔE = 2dg + 1, the + 1 is missing": _costing(lambda flips: flips.costs - 1),
    "in ΔE = 2dg + 1, you subtract the 1": _costing(lambda flips: flips.costs - 2),
    "in ΔE = 2dg + 1, the 2 is missing": _costing(lambda flips: (flips.costs + 1) / 2),
    "your walkers feel the field of the first picture: update g after each flip": _costing(
        _stale_costs
    ),
    "your walkers run at twice the temperature": _costing(lambda flips: flips.costs / 2),
    "your walkers run at half the temperature": _costing(lambda flips: 2 * flips.costs),
    "your walkers run at 1/T: divide ΔE by T, rather than multiply": _costing(
        lambda flips: flips.costs * flips.T**2
    ),
    "your walkers run at a temperature of 1, whatever T is": _costing(
        lambda flips: flips.costs * flips.T
    ),
    "your walkers run N times too hot: ΔE is the change of E = N L, not of L": _costing(
        lambda flips: flips.costs / flips.pixels
    ),
    "your walkers accept every flip, even uphill: has the exponent lost its minus sign, or is a "
    "minimum taken for a maximum?": _sampler(lambda flips: np.ones_like(flips.costs)),
    "your walkers flip when they should stay: accept if the random number is below the chance": (
        _sampler(lambda flips: 1 - _right_chances(flips))
    ),
    "your walkers never climb: accept a flip uphill with the chance exp(−ΔE/T)": _sampler(
        lambda flips: 1.0 * (flips.costs <= 0)
    ),
    "this is the heat-bath rule: Metropolis accepts every flip downhill": _sampler(
        lambda flips: 1 / (1 + np.exp(flips.costs / flips.T))
    ),
    "you record after every step, and a sweep is N steps": _sampler(steps=lambda pixels, sweep: 1),
    "you record before each sweep, and should record after it": _sampler(
        steps=lambda pixels, sweep: pixels if sweep else 0
    ),
    "your walkers start from random pictures, not from the nearest colours": _sampler(
        start=lambda nearest: np.full(len(nearest), 1 / len(nearest))
    ),
    "your walkers start with black and white exchanged": _sampler(start=np.flip),
    "your walkers all try the same pixel at each step: draw one for each": _share_their_pixels,
    "your walkers all have the same history": lambda trial: not np.ptp(trial.got, axis=0).any(),
    "you record the loss L, and the energy is N times as much": _records(
        lambda energies, pixels: energies / pixels
    ),
    "your energies leave out the constant h · J h": _records(
        lambda energies, pixels: energies - energies[0]
    ),
}
