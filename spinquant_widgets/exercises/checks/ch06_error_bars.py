"""Checks for chapter 6's investigation: a sampler, and whether its error bars are honest."""

import numpy as np

from ... import engine
from ...engine.methods.thermal_map import probabilities
from ..inputs import hundredths
from ..model import Cases, Check, Near, Trial
from .ch06_samplers import SYMPTOMS, are_among, nearest_state, state_energies


def _moves(energies: np.ndarray, t: float) -> np.ndarray:
    """One step's probabilities, without those of staying."""
    count = len(energies).bit_length() - 1
    matrix = np.zeros((len(energies), len(energies)))
    for a, pixel in np.ndindex(len(energies), count):
        b = a ^ 1 << pixel
        matrix[a, b] = np.exp(min(0, (energies[a] - energies[b]) / t)) / count
    return matrix


def _staying(moves: np.ndarray) -> np.ndarray:
    """The same, with those of staying."""
    return moves + np.diag(1 - moves.sum(axis=1))


def _step(energies: np.ndarray, t: float) -> np.ndarray:
    return _staying(_moves(energies, t))


def _patches(rng: np.random.Generator) -> Cases:
    for shape, kernel, t in [
        ((2, 2), engine.Gaussian(0.5), 0.5),
        ((2, 3), engine.PowerLaw(0.5), 0.4),
        ((2, 3), engine.Gaussian(0.6), 1.5),
    ]:
        image = hundredths(rng, shape)
        stream = np.random.default_rng(rng.integers(2**32))
        yield f"{kernel} at T = {t}", (image, kernel, t, 2000, 6, stream)


def _laws(
    image: np.ndarray, kernel: engine.Kernel, t: float, sweeps: int
) -> tuple[np.ndarray, np.ndarray]:
    """The energies, and their exact probabilities after each sweep from the nearest colours."""
    energies = state_energies(image, kernel)
    start = nearest_state(image)
    step = _step(energies, t)
    powers = [np.linalg.matrix_power(step, image.size * (n + 1)) for n in range(sweeps)]
    return energies, np.array(powers)[:, start]


def _walks(
    image: np.ndarray,
    kernel: engine.Kernel,
    t: float,
    count: int,
    sweeps: int,
    rng: np.random.Generator,
) -> np.ndarray:
    energies, laws = _laws(image, kernel, t, sweeps)
    return np.transpose([rng.choice(energies, count, p=law / law.sum()) for law in laws])


def _possible(trial: Trial) -> bool:
    return are_among(trial.got, state_energies(*trial.inputs[:2]))


def _on_course(trial: Trial) -> Near:
    image, kernel, t, count, sweeps, _ = trial.inputs
    energies, laws = _laws(image, kernel, t, sweeps)
    mean = laws @ energies
    error = np.sqrt((laws @ energies**2 - mean**2) / count)
    return Near("mean energy after each sweep", trial.got.mean(axis=0), mean, 5 * error)


WALKERS = Check(
    "walkers",
    _patches,
    reference=_walks,
    exact=False,
    rules={
        "every entry must be the energy E = N L of some black-and-white picture": _possible,
        "the mean over the walkers must follow that of independent Metropolis walks, each with "
        "its own pixels and its own random numbers": _on_course,
    },
    symptoms=SYMPTOMS,
)


def _series(rng: np.random.Generator) -> Cases:
    for length, size in ((6, 2), (7, 3), (50, 1), (93, 10)):
        yield f"{length} values in bunches of {size}", (hundredths(rng, (length,)), size)


def _means(series: np.ndarray, size: int) -> np.ndarray:
    return np.array([series[n : n + size].mean() for n in range(0, len(series) - size + 1, size)])


def _bar(series: np.ndarray, size: int, ddof: int = 1) -> float:
    means = _means(series, size)
    return float(means.std(ddof=ddof) / np.sqrt(len(means)))


BUNCHED_ERROR = Check(
    "bunched-error",
    _series,
    reference=_bar,
    slips={
        "the variance of m bunches is estimated with m − 1: use ddof=1": lambda series, size: _bar(
            series, size, 0
        ),
        "this is the scatter of one bunch, and their mean scatters less": lambda series, size: (
            _means(series, size).std(ddof=1)
        ),
        "divide by the root of the number of bunches, not of values": lambda series, size: (
            _means(series, size).std(ddof=1) / np.sqrt(len(series))
        ),
        "divide by the root of m, and not by m": lambda series, size: (
            _bar(series, size) / np.sqrt(len(series) // size)
        ),
        "take the standard deviation of the bunches, not their variance": lambda series, size: (
            _bar(series, size) * _means(series, size).std(ddof=1)
        ),
        "this is the naive bar: average each bunch first": lambda series, size: _bar(series, 1),
    },
)


def _intervals(rng: np.random.Generator) -> Cases:
    yield "four runs", (np.array([0.5, 0.85, 1.05, 1.15]), np.full(4, 0.1), 1.0)
    for count in (30, 200):
        yield f"{count} runs", (rng.normal(3, 1, count), rng.uniform(0.2, 1, count), 3.0)


COVERAGE = Check(
    "coverage",
    _intervals,
    reference=lambda means, bars, truth: np.mean(abs(means - truth) <= 2 * bars),
    slips={
        "allow two bars on each side, not one": lambda means, bars, truth: np.mean(
            abs(means - truth) <= bars
        ),
        "a mean can also miss by being too low": lambda means, bars, truth: np.mean(
            means - truth <= 2 * bars
        ),
        "return a share of the runs, not their number": lambda means, bars, truth: np.sum(
            abs(means - truth) <= 2 * bars
        ),
    },
)


def _levels(rng: np.random.Generator) -> Cases:
    for count, t in ((2, 0.5), (4, 0.3), (16, 1.0)):
        yield f"{count} states at T = {t}", (hundredths(rng, (count,)), t)


def _uncapped(energies: np.ndarray, t: float) -> np.ndarray:
    return _staying(_moves(0 * energies, t) * np.exp((energies[:, None] - energies) / t))


STEP_MATRIX = Check(
    "step-matrix",
    _levels,
    reference=_step,
    slips={
        "a refused step stays put, so the diagonal must bring each row's sum to 1": _moves,
        "your steps uphill are always accepted, and not those downhill: has ΔE the wrong sign, or "
        "are a and b exchanged?": lambda energies, t: _step(-energies, t),
        "each pixel is picked with the chance 1/N": lambda energies, t: _staying(
            _moves(energies, t) * np.log2(len(energies))
        ),
        "it is the rows that sum to 1, not the columns": lambda energies, t: (
            _staying(_moves(energies, t).T).T
        ),
        "no step is accepted with a chance above 1": _uncapped,
    },
)


def _chains(rng: np.random.Generator) -> Cases:
    for count, t in ((2, 0.5), (4, 0.3), (16, 0.4)):
        energies = rng.permutation(np.linspace(0, 1, count)) + hundredths(rng, (count,)) / 20
        lazy = (np.eye(count) + 3 * _step(energies, t)) / 4
        yield f"{count} states", (lazy, probabilities(energies[:, None], t)[:, 0], energies)
    sticky = np.array([[0.99, 0.01], [0.01, 0.99]])
    yield "a memory of fifty records", (sticky, np.full(2, 0.5), np.arange(2.0))


def _summed(matrix: np.ndarray, law: np.ndarray, values: np.ndarray) -> float:
    """The sum of the correlations from lag 0 on."""
    spread = values - law @ values
    total = np.linalg.solve(np.eye(len(law)) - matrix + law, spread)
    return float((law * spread) @ total / (law @ spread**2))


def _first_lag(matrix: np.ndarray, law: np.ndarray, values: np.ndarray) -> float:
    spread = values - law @ values
    return float(1 + 2 * (law * spread) @ matrix @ spread / (law @ spread**2))


EXACT_TAU = Check(
    "exact-tau",
    _chains,
    reference=lambda *chain: 2 * _summed(*chain) - 1,
    tolerance=1e-3,
    slips={
        "every lag but 0 counts twice": _summed,
        "lag 0 counts only once": lambda *chain: 2 * _summed(*chain) + 1,
        "that stops at lag 1: sum over all the lags": _first_lag,
        "divide each covariance by the variance, to make it a correlation": (
            lambda matrix, law, values: (
                1 + 2 * (_summed(matrix, law, values) - 1) * (law @ (values - law @ values) ** 2)
            )
        ),
    },
)
