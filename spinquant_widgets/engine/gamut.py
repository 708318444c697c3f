"""The colours that a palette can reach by mixing: its convex hull."""

import itertools

import numpy as np

from .problem import Problem
from .runtime.jit import called, inlined, uncounted
from .runtime.threads import each
from .validation import Floats

_SLACK = 1e-9


def reachable(problem: Problem) -> Floats:
    """Return the target with each colour moved to the closest mixture of palette colours.

    What lies outside the hull is an error that no dithering can repay, so a method that carries
    error from pixel to pixel would pile it up and spill it over the neighbours.
    """
    target, colours = problem.target, problem.colours
    if colours.shape[1] == 1:
        low, high = colours.min(), colours.max()
        return target if low <= 0 and high >= 1 else np.clip(target, low, high)
    if set(itertools.product((0.0, 1.0), repeat=3)) <= set(map(tuple, colours)):
        return target
    triangles, planes = _surface(np.unique(colours, axis=0))
    out = target.copy()
    rows, corners = out.reshape(-1, 3), triangles.reshape(-1, 3)
    each(lambda i: _project(rows[i : i + 65536], corners, planes), range(0, len(rows), 65536))
    return out


def _surface(points: Floats) -> tuple[Floats, Floats]:
    """Triangles (n, 3, 3) that cover the hull's surface, and the plane of each if it is solid."""
    centred = points - points.mean(axis=0)
    _, spreads, axes = np.linalg.svd(centred, full_matrices=False)
    dimension = int((spreads > 1e-7).sum())
    if dimension > 1:
        from scipy.spatial import ConvexHull
    if dimension == 3:
        hull = ConvexHull(points)
        return points[hull.simplices], hull.equations
    if dimension == 2:
        ring = ConvexHull(centred @ axes[:2].T).vertices
        corners = [(ring[0], a, b) for a, b in itertools.pairwise(ring[1:])]
    else:
        along = centred @ axes[0]
        corners = [(along.argmin(), along.argmax(), along.argmax())]
    # A flat hull has no inside: give each triangle a plane that every colour lies beyond.
    return points[np.array(corners)], np.tile([0.0, 0.0, 0.0, 1.0], (len(corners), 1))


Point = tuple[float, float, float]


@inlined
def _dot(a: Point, b: Point) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@inlined
def _along(a: Point, b: Point, t: float) -> Point:
    return a[0] + t * b[0], a[1] + t * b[1], a[2] + t * b[2]


@inlined
def _point(rows: Floats, n: int) -> Point:
    return rows[n, 0], rows[n, 1], rows[n, 2]


@called
def _gap(a: Point, b: Point) -> float:
    step = _along(a, b, -1.0)
    return _dot(step, step)


@called
def _on_segment(p: Point, a: Point, b: Point) -> Point:
    edge = _along(b, a, -1.0)
    t = _dot(_along(p, a, -1.0), edge) / max(_dot(edge, edge), 1e-300)
    return _along(a, edge, min(max(t, 0.0), 1.0))


@called
def _on_triangle(p: Point, a: Point, b: Point, c: Point) -> Point:
    u, v, w = _along(b, a, -1.0), _along(c, a, -1.0), _along(p, a, -1.0)
    uu, uv, vv, wu, wv = _dot(u, u), _dot(u, v), _dot(v, v), _dot(w, u), _dot(w, v)
    area = uu * vv - uv * uv
    if area > 1e-12 * uu * vv:
        s, t = (vv * wu - uv * wv) / area, (uu * wv - uv * wu) / area
        if s >= 0 and t >= 0 and s + t <= 1:
            return _along(_along(a, u, s), v, t)
    best = _on_segment(p, a, b)
    for other in (_on_segment(p, b, c), _on_segment(p, c, a)):
        if _gap(p, other) < _gap(p, best):
            best = other
    return best


@uncounted
def _project(pixels: Floats, corners: Floats, planes: Floats) -> None:
    """Move each pixel onto the hull. Every face has a plane, and three rows of ``corners``."""
    for i in range(len(pixels)):
        p = best = _point(pixels, i)
        least = np.inf
        for f in range(len(planes)):
            if _dot(p, _point(planes, f)) + planes[f, 3] > _SLACK:  # only faces turned towards p
                a, b = _point(corners, 3 * f), _point(corners, 3 * f + 1)
                q = _on_triangle(p, a, b, _point(corners, 3 * f + 2))
                if _gap(p, q) < least:
                    least, best = _gap(p, q), q
        if least > _SLACK**2:
            pixels[i, 0], pixels[i, 1], pixels[i, 2] = best
