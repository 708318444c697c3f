"""The flat colours that descent never dithers."""

from ..toy import Toy


class DeadZones(Toy):
    """Drag a flat colour in and out of the zones where descent leaves it undithered.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.DeadZones()
    <DeadZones>
    """

    script = "dead_zones.js"
    alt = "A zone round each of five colours, which shrinks as the kernel widens, and a dither."
