"""Checks for chapter 5."""

import numpy as np

from ... import engine
from ..inputs import hundredths
from ..model import Cases, Check


def _lattices(rng: np.random.Generator) -> Cases:
    for kernel, shape in (
        (engine.Gaussian(1), (2, 3)),
        (engine.PowerLaw(0.5), (4, 5)),
        (engine.PowerLaw(0), (4, 5)),
    ):
        yield str(kernel), (hundredths(rng, shape), rng.random(shape).round(), kernel)


def _by_flipping(image: np.ndarray, state: np.ndarray, kernel: engine.Kernel) -> np.ndarray:
    flips = np.abs(state - np.eye(state.size).reshape(-1, *state.shape))
    losses = np.reshape([engine.convolved_error(image, f, kernel) for f in flips], state.shape)
    return state.size * (losses - engine.convolved_error(image, state, kernel))


FLIP_COSTS = Check(
    "flip-costs",
    _lattices,
    reference=_by_flipping,
    slips={
        "the + 1 is missing: a pixel is coupled to itself too": lambda *inputs: (
            _by_flipping(*inputs) - 1
        ),
        "your term 2dg has the wrong sign: d is +1 for a black pixel and −1 for a white one": (
            lambda *inputs: 2 - _by_flipping(*inputs)
        ),
        "ΔE is the change of the summed loss, not of the mean": lambda image, state, kernel: (
            _by_flipping(image, state, kernel) / state.size
        ),
        "the term in g needs its factor of 2": lambda *inputs: (_by_flipping(*inputs) + 1) / 2,
        "a pixel's coupling to itself adds 1, and you subtract it": lambda *inputs: (
            _by_flipping(*inputs) - 2
        ),
        "the black pixels are right, but a flip changes a white one by −1": (
            lambda image, state, kernel: 2 * engine.local_field(image, state, kernel) + 1
        ),
    },
)


def _states(rng: np.random.Generator) -> Cases:
    yield "a chequerboard", (np.indices((2, 4)).sum(axis=0) % 2.0,)
    for shape in ((3, 5), (7, 7)):
        state = rng.random(shape).round()
        if engine.staggered_magnetisation(state) < 0:  # the chequerboard's is negative already
            state = 1 - state
        yield f"random spins of shape {shape}", (state,)


def _signs(state: np.ndarray) -> np.ndarray:
    return np.asarray((-1) ** np.indices(state.shape).sum(axis=0))


STAGGERED = Check(
    "staggered",
    _states,
    reference=engine.staggered_magnetisation,
    slips={
        "spins are ±1, not 0 and 1": lambda state: np.mean(_signs(state) * state),
        "this is the plain magnetisation: give each spin the sign of its square": lambda state: (
            np.mean(2 * state - 1)
        ),
        "keep the sign of M, which tells the two chequerboards apart": lambda state: abs(
            engine.staggered_magnetisation(state)
        ),
        "the sign follows x + y, and not the place in the flattened picture": lambda state: np.mean(
            (-1) ** np.arange(state.size) * (2 * state.ravel() - 1)
        ),
        "your signs make stripes: they should alternate down the columns too": lambda state: (
            np.mean(_signs(state)[0] * (2 * state - 1))
        ),
    },
)
