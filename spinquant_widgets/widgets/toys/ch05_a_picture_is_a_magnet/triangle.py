"""The smallest frustrated magnet."""

from ..toy import Toy


class FrustratedTriangle(Toy):
    """Flip three spins that all want to differ, and drag the strength of one of their bonds.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.FrustratedTriangle()
    <FrustratedTriangle>
    """

    script = "triangle.js"
    alt = "Three spins on a triangle, where at least one bond always joins two that are alike."
