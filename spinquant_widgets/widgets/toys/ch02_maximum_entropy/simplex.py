"""Entropy over the distributions of one pixel on three greys."""

from ..toy import Toy


class EntropySimplex(Toy):
    """Drag a distribution over three greys, and find the most entropy at a given mean error.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.EntropySimplex()
    <EntropySimplex>
    """

    script = "simplex.js"
    alt = "A triangle with contours of entropy, crossed by a line of equal mean error."
