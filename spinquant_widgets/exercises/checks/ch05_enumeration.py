"""Checks for chapter 5's investigation, which lists every state of a small magnet."""

import itertools
from collections.abc import Callable

import numpy as np

from ... import engine
from ...engine.runtime.special import entr
from ..model import Cases, Check, Trial


def _counts(rng: np.random.Generator) -> Cases:
    for n in (2, 3, int(rng.integers(5, 9))):
        yield f"{n} pixels", (n,)


def _states(n: int) -> np.ndarray:
    return np.array(list(itertools.product((0, 1), repeat=n)))[:, ::-1]


ALL_STATES = Check(
    "all-states",
    _counts,
    reference=_states,
    slips={
        "your digits are in reverse: the least significant comes first": lambda n: _states(n)[
            :, ::-1
        ],
        "use pixels of 0 and 1, not spins of ±1": lambda n: 2 * _states(n) - 1,
    },
)


def _pictures(rng: np.random.Generator) -> Cases:
    yield "a row of two", (np.array([[0.5, 0.25]]), engine.Gaussian(0.5))
    yield "2 × 3 pixels", (rng.random((2, 3)).round(2), engine.Gaussian(0.6))
    yield "3 × 2 pixels under a power law", (rng.random((3, 2)).round(2), engine.PowerLaw(0.5))


def _energies(image: np.ndarray, kernel: engine.Kernel) -> np.ndarray:
    states = _states(image.size).reshape(-1, *image.shape).astype(float)
    return image.size * np.array([engine.convolved_error(image, s, kernel) for s in states])


ALL_ENERGIES = Check(
    "all-energies",
    _pictures,
    reference=_energies,
    slips={
        "that is the loss per pixel, and E is N times as much": lambda image, kernel: (
            _energies(image, kernel) / image.size
        ),
        "that leaves out the constant h · J h": lambda image, kernel: (
            _energies(image, kernel) - _energies(image, kernel)[0]
        ),
        "that is e · e, with no coupling between the pixels": lambda image, kernel: (
            (_states(image.size) - image.ravel()) ** 2
        ).sum(axis=1),
        "you leave out the image: e is the state minus the image": lambda image, kernel: _energies(
            0 * image, kernel
        ),
    },
)


def _levels(rng: np.random.Generator) -> Cases:
    yield "two levels", (np.array([1.0, 2.0]), 0.5)
    yield "twenty levels", (rng.uniform(1, 5, 20).round(2), 0.3)
    yield "T = 0.001", (np.array([1.0, 1.0, 1.002, 3.0]), 0.001)


def _thermodynamics(energies: np.ndarray, T: float) -> tuple[float, float, float]:
    log_z = np.logaddexp.reduce(-energies / T)
    p = np.exp(-energies / T - log_z)
    mean = p @ energies
    return -T * log_z, mean, p @ (energies - mean) ** 2 / T**2


def _from_the_ground(energies: np.ndarray, T: float) -> tuple[float, float, float]:
    free, mean, heat = _thermodynamics(energies, T)
    return free - energies.min(), mean, heat


def _with_log_z_times(factor: Callable[[float], float]) -> Callable[..., tuple[float, ...]]:
    """A wrong factor on log Z, where Z is summed from the least energy."""

    def slip(energies: np.ndarray, T: float) -> tuple[float, ...]:
        free, mean, heat = _from_the_ground(energies, T)
        return energies.min() + factor(T) * free, mean, heat

    return slip


def _uncentred(energies: np.ndarray, T: float) -> tuple[float, float, float]:
    free, mean, heat = _thermodynamics(energies, T)
    return free, mean, heat + (mean / T) ** 2


def _favours_high_energies(t: Trial) -> bool:
    energies, T = t.inputs
    return bool(np.isclose(t.got[1], _thermodynamics(energies, -T)[1]))


def _is_unnormalised(t: Trial) -> bool:
    energies, T = t.inputs
    return bool(np.isclose(t.got[1], energies @ np.exp((energies.min() - energies) / T)))


THERMODYNAMICS = Check(
    "thermodynamics",
    _levels,
    reference=_thermodynamics,
    slips={
        "add the least energy back to F": _from_the_ground,
        "in F, the term T log Z has the wrong sign": _with_log_z_times(lambda T: -1),
        "in F, multiply log Z by T": _with_log_z_times(lambda T: 1 / T),
        "in F, use the natural logarithm": _with_log_z_times(lambda T: 1 / np.log(2)),
        "the heat capacity needs the variance of E, not its mean square": _uncentred,
    },
    symptoms={
        "your weights favour high energies: the exponent needs its minus": _favours_high_energies,
        "for U, divide the weights by their sum": _is_unnormalised,
    },
    returns=("the free energy F", "the mean energy U", "the heat capacity"),
)


def _magnets(rng: np.random.Generator) -> Cases:
    yield "a warm magnet", (0.2, 1.0)
    yield "a cold magnet", (0.2, 0.1)
    yield "one below its transition", (round(rng.uniform(0, 0.3), 2), 0.25)


def _trial(order: float, w_min: float, T: float) -> float:
    entropy = entr((1 + order) / 2) + entr((1 - order) / 2)
    return (1 - (1 - w_min) * order**2) / 4 - T * entropy


def _best_order(w_min: float, T: float) -> float:
    from scipy.optimize import minimize_scalar

    return minimize_scalar(_trial, bounds=(0, 1), args=(w_min, T), options={"xatol": 1e-9}).x


def _least_trial(w_min: float, T: float) -> float:
    return _trial(_best_order(w_min, T), w_min, T)


MEAN_FIELD_BOUND = Check(
    "mean-field-bound",
    _magnets,
    reference=_least_trial,
    absolute=1e-4,
    slips={
        "that is f at M = 0, which in the cold is a maximum: does your search stay there, or has "
        "the term in M² lost its minus sign?": lambda w_min, T: _trial(0, w_min, T),
        "that is f at M = 1, at every temperature: is the entropy missing, or its sign wrong?": (
            lambda w_min, T: _trial(1, w_min, T)
        ),
        "use natural logarithms in the entropy": lambda w_min, T: _least_trial(
            w_min, T / np.log(2)
        ),
    },
    symptoms={
        "that is the best M: return the value of f there": lambda t: (
            abs(abs(t.got) - _best_order(*t.inputs)) < 0.01
        )
    },
)


def _landscapes(rng: np.random.Generator) -> Cases:
    yield "two pixels", (np.array([0.0, 2.0, 3.0, 1.0]),)
    yield "two pixels, with a tie", (np.array([1.0, 1.0, 2.0, 3.0]),)
    yield "seven pixels", (rng.permutation(128).astype(float),)


def _minima(energies: np.ndarray, *, strict: bool = False) -> int:
    cube = energies.reshape([2] * (len(energies).bit_length() - 1))
    lowest_neighbour = np.min([np.flip(cube, axis) for axis in range(cube.ndim)], axis=0)
    return int((cube < lowest_neighbour if strict else cube <= lowest_neighbour).sum())


COUNT_MINIMA = Check(
    "count-minima",
    _landscapes,
    reference=_minima,
    slips={
        "a flip that changes nothing does not lower the energy": lambda energies: _minima(
            energies, strict=True
        ),
        "that is the number of ground states: a local minimum need only beat its neighbours": (
            lambda energies: np.sum(energies == energies.min())
        ),
        "that is the number of local maxima": lambda energies: _minima(-energies),
    },
)
