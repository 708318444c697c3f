"""Checks for chapter 6."""

from collections.abc import Callable

import numpy as np

from ... import engine
from ..inputs import hundredths
from ..model import Cases, Check


def _moves(rng: np.random.Generator) -> Cases:
    for t, largest in ((0.5, 1), (5.0, 1), (0.1, 100)):
        costs = np.append(rng.normal(size=4).round(2), [-largest, 0, largest])
        yield f"T = {t}", (costs, t)


def _metropolis(costs: np.ndarray, t: float) -> np.ndarray:
    return np.exp(np.minimum(0, -costs / t))


ACCEPTANCE = Check(
    "acceptance",
    _moves,
    reference=_metropolis,
    rules={"a probability cannot exceed 1": lambda t: t.got.max() <= 1 + 1e-6},
    slips={
        "your cost has the wrong sign: it is the moves that lower the energy that are always "
        "accepted": lambda costs, t: _metropolis(-costs, t),
        "divide the cost by T, rather than multiply": lambda costs, t: _metropolis(costs, 1 / t),
        "this is the heat-bath rule: Metropolis accepts every move downhill": lambda costs, t: (
            1 / (1 + np.exp(costs / t))
        ),
        "the exponent needs a minus sign, or a move uphill has a chance above 1": lambda costs, t: (
            np.exp(np.maximum(costs, 0) / t)
        ),
    },
    may_overflow=False,
)


def _lattices(rng: np.random.Generator) -> Cases:
    state = rng.permuted(np.array([[0.0, 0, 1], [0, 1, 1]]), axis=1)
    yield str(engine.Gaussian(1)), (hundredths(rng, (2, 3)), state, engine.Gaussian(1))
    for kernel in (engine.Gaussian(0.5), engine.PowerLaw(0.5)):
        yield str(kernel), (hundredths(rng, (4, 5)), rng.random((4, 5)).round(), kernel)


def _by_swapping(image: np.ndarray, state: np.ndarray, kernel: engine.Kernel) -> np.ndarray:
    losses = np.empty(state.shape)
    for y, x in np.ndindex(state.shape):
        swapped, pair = state.copy(), [x, (x + 1) % state.shape[1]]
        swapped[y, pair] = state[y, pair[::-1]]
        losses[y, x] = engine.convolved_error(image, swapped, kernel)
    return state.size * (losses - engine.convolved_error(image, state, kernel))


def _with_barrier(image: np.ndarray, state: np.ndarray, kernel: engine.Kernel) -> np.ndarray:
    """Like pairs too pay the term that is quadratic in the change."""
    like = state == np.roll(state, -1, axis=1)
    barrier = 2 * (1 - engine.coupling(kernel, state.shape)[0, 1])
    return _by_swapping(image, state, kernel) + like * barrier


def _uncoupled(image: np.ndarray, state: np.ndarray, kernel: engine.Kernel) -> np.ndarray:
    """Unlike pairs pay for two separate flips."""
    unlike = state != np.roll(state, -1, axis=1)
    cross = 2 * engine.coupling(kernel, state.shape)[0, 1]
    return _by_swapping(image, state, kernel) + unlike * cross


def _with_terms(linear: float = 1, square: float = 1) -> Callable[..., np.ndarray]:
    """The costs with a wrong factor on the term that is linear in the change, or on its square."""

    def slip(image: np.ndarray, state: np.ndarray, kernel: engine.Kernel) -> np.ndarray:
        unlike = state != np.roll(state, -1, axis=1)
        barrier = unlike * 2 * (1 - engine.coupling(kernel, state.shape)[0, 1])
        return linear * (_by_swapping(image, state, kernel) - barrier) + square * barrier

    return slip


SWAP_COSTS = Check(
    "swap-costs",
    _lattices,
    reference=_by_swapping,
    slips={
        "unlike pairs are right, but exchanging two like pixels should cost nothing": _with_barrier,
        "a swap is not two separate flips: the two pixels are coupled to each other": _uncoupled,
        "these are the swaps with the left-hand neighbour": lambda *inputs: np.roll(
            _by_swapping(*inputs), 1, axis=1
        ),
        "the term in g has the wrong sign": _with_terms(linear=-1),
        "the term in g needs its factor of 2": _with_terms(linear=0.5),
        "that is the term in g alone: add the one in d²": _with_terms(square=0),
        "the term in d² should be added, not subtracted": _with_terms(square=-1),
        "the term in d² needs its factor of 2, one for each pixel": _with_terms(square=0.5),
        "the two pixels change in opposite ways, so their coupling is subtracted": lambda *inputs: (
            2 * _uncoupled(*inputs) - _by_swapping(*inputs)
        ),
        "these are the swaps with the pixel above: roll along axis 1": (
            lambda image, state, kernel: np.roll(
                _by_swapping(image.T, state.T, kernel).T, 1, axis=0
            )
        ),
        "these are the swaps with the pixel below: roll along axis 1": (
            lambda image, state, kernel: _by_swapping(image.T, state.T, kernel).T
        ),
    },
)
