"""A sampler small enough to be checked, and a way to break it."""

from ..toy import Toy


class BalanceTrial(Toy):
    """Tally a Metropolis walk on 3 × 3 pixels against the exact law, and break detailed balance.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.BalanceTrial()
    <BalanceTrial>
    """

    script = "balance.js"
    alt = "A histogram of a walk's visits beside the exact one, and their distance as it goes on."
