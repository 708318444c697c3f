"""A magnet that never stops."""

from ..toy import Toy


class LiveMagnet(Toy):
    """Cool 64 × 64 pixels of flat grey by Metropolis's rule, and watch domains grow.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.LiveMagnet()
    <LiveMagnet>
    """

    script = "magnet.js"
    alt = "A lattice of pixels, and a view of it coloured by which chequerboard each belongs to."
