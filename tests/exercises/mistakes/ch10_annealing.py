import numpy as np
from scipy.special import entr, rel_entr


def energies(pixels, colours):
    return ((pixels[:, None] - colours) ** 2).sum(axis=-1)


def chances(pixels, colours, shares, T):
    energy = energies(pixels, colours)
    weights = shares * np.exp((energy.min(axis=1, keepdims=True) - energy) / T)
    return weights / weights.sum(axis=1, keepdims=True)


def step(pixels, colours, shares, T):
    p = chances(pixels, colours, shares, T)
    return p.T @ pixels / p.sum(axis=0)[:, None], p.mean(axis=0)


def step_by_loop(pixels, colours, shares, T):
    sums, counts = np.zeros_like(colours), np.zeros_like(shares)
    for h in pixels:
        logs = np.log(shares) - ((colours - h) ** 2).sum(axis=1) / T
        p = np.exp(logs - logs.max())
        sums, counts = sums + np.outer(p / p.sum(), h), counts + p / p.sum()
    return [np.float32(sums / counts[:, None]), list(counts / len(pixels))]


def unguarded_step(pixels, colours, shares, T):
    p = shares * np.exp(-energies(pixels, colours) / T)
    p /= p.sum(axis=1, keepdims=True)
    return p.T @ pixels / p.sum(axis=0)[:, None], p.mean(axis=0)


def covariances(pixels, colours, shares, T, about=None):
    p, x = chances(pixels, colours, shares, T), pixels[:, None] - (about or [colours])[0]
    return np.einsum("na,nai,naj->aij", p / p.sum(axis=0), x, x)


def about_the_means(*given):
    return 2 * np.linalg.eigvalsh(covariances(*given, [step(*given)[0]]))[:, -1]


def summed(pixels, colours, shares, T):
    p, x = chances(pixels, colours, shares, T), pixels[:, None] - colours
    return 2 * np.linalg.eigvalsh(np.einsum("na,nai,naj->aij", p, x, x))[:, -1]


def by_splitting(pixels, K, nudge=0.02, coldest=1e-3, cooling=0.7):
    colours, shares, T = pixels.mean(axis=0)[None], np.ones(1), 1.0
    while coldest < T:
        T *= cooling
        values, axes = np.linalg.eigh(covariances(pixels, colours, shares, T))
        a = values[:, -1].argmax()
        if len(colours) < K and (2 * values[a, -1] > 1.3 * T or 3 * coldest > T):
            shares[a] /= 2
            colours = np.vstack([colours, colours[a] + nudge * axes[a, :, -1]])
            shares = np.r_[shares, shares[a]]
        for _ in range(40):
            colours, shares = step(pixels, colours, shares, T)
    return np.resize(colours, (K, pixels.shape[1]))


def by_rel_entr(pixels, colours, shares, T):
    p = chances(pixels, colours, shares, T)
    return rel_entr(p, shares).sum() / len(p), np.sum(p * energies(pixels, colours)) / len(p)


def with_a_guard(pixels, colours, shares, T, guard=1e-12):
    p = chances(pixels, colours, shares, T)
    terms = [np.log(p / shares + guard), energies(pixels, colours)]
    return [np.mean((p * term).sum(axis=1)) for term in terms]


def on_a_grid(greys, u=np.linspace(-100, 100, 2000), centred=True):  # noqa: B008
    x = greys - centred * greys.mean()
    return (4 * np.log(np.exp(np.outer(u, x)).mean(axis=1)) / u**2).max()


def by_bisection(greys):
    low, high = 0.01, 1.0
    gain = (greys - greys.mean()) ** 2 - (greys - np.linspace(0, 1, 201)[:, None]) ** 2
    for _ in range(20):
        T = (low + high) / 2
        low, high = (T, high) if np.exp(gain / T).mean(axis=1).max() > 1 + 1e-9 else (low, T)
    return T


RIGHT = [
    ("soft-step", step),
    ("soft-step", step_by_loop),
    ("split-temperatures", lambda *given: 2 * np.linalg.eigvalsh(covariances(*given))[:, -1]),
    ("split-temperatures", lambda *given: [2 * np.linalg.norm(V, 2) for V in covariances(*given)]),
    ("cool-palette", by_splitting),
    ("cool-palette", lambda pixels, K: by_splitting(pixels, K, -0.05, 5e-4, 0.6)[::-1].tolist()),
    ("rate-distortion", by_rel_entr),
    ("rate-distortion", with_a_guard),
    ("birth-temperature", on_a_grid),
    ("birth-temperature", by_bisection),
]
MISTAKES = [
    ("soft-step", lambda h, c, q, T: step(h, c, 1, T), "by its share"),
    ("soft-step", lambda h, c, q, T: step(h, c, q, 2 * T), "not 2T"),
    ("soft-step", lambda h, c, q, T: (step(h, c, q, T)[0], q), "old shares"),
    ("soft-step", unguarded_step, ("NaN", "underflow")),
    ("split-temperatures", summed, "by their sum"),
    ("split-temperatures", lambda *given: summed(*given) / len(given[0]), "number of pixels"),
    ("split-temperatures", about_the_means, "about the given colour"),
    (
        "split-temperatures",
        lambda *given: np.linalg.eigvalsh(covariances(*given))[:, -1],
        "is half",
    ),
    (
        "split-temperatures",
        lambda *given: 2 * np.einsum("aii->a", covariances(*given)),
        "sum of the eigenvalues",
    ),
    ("cool-palette", lambda pixels, K: by_splitting(pixels, K, nudge=0), "almost coincide"),
    ("cool-palette", lambda pixels, K: by_splitting(pixels, K, coldest=0.1), "almost coincide"),
    ("cool-palette", lambda pixels, K: np.linspace(pixels.min(0), pixels.max(0), K), "within 5%"),
    ("rate-distortion", lambda *given: tuple(by_rel_entr(*given) / np.r_[np.log(2), 1]), "in nats"),
    (
        "rate-distortion",
        lambda *given: (entr(given[2]).sum(), by_rel_entr(*given)[1]),
        "entropy of",
    ),
    (
        "rate-distortion",
        lambda *given: by_rel_entr(*given)[::-1],
        "return the rate, then the distortion",
    ),
    ("rate-distortion", lambda *given: with_a_guard(*given, guard=0), "NaN"),
    ("birth-temperature", lambda greys: on_a_grid(greys, np.linspace(-100, 100, 10)), "fine grid"),
    ("birth-temperature", lambda greys: 2 * greys.var(), "small u"),
    ("birth-temperature", lambda greys: on_a_grid(greys, np.linspace(0.01, 99, 999)), "negative u"),
    ("birth-temperature", lambda greys: on_a_grid(greys, centred=False), "from the mean grey"),
]

EDITS = [
    ("soft-step", " / p.sum(axis=0)[:, None]", "", "sum of its weights"),
    ("soft-step", "** 2).sum", "** 2).mean", "over the channels"),
    ("soft-step", "p.mean(axis=0)", "p.sum(axis=0)", ("new shares", "should sum to 1")),
    ("split-temperatures", "values[:, -1]", "values[:, 0]", "smallest eigenvalue"),
    ("rate-distortion", "rate = rel", "rate = -rel", "the rate has the wrong sign"),
    (
        "rate-distortion",
        "colours)).sum(axis=1).mean()",
        "colours)).sum()",
        ("the distortion is", "a sum and a mean"),
    ),
    ("birth-temperature", "4 * np", "np", "0.25 times"),
    ("birth-temperature", "np.log(", "np.log10(", "base 10"),
]
