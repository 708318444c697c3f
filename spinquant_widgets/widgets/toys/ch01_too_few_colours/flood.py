"""Water poured on a picture of noise."""

from ..toy import Toy


class Flood(Toy):
    """Whiten noise until a cluster spans it, and tally where that happens in many pictures.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.Flood()
    <Flood>
    """

    script = "flood.js"
    alt = "Black and white noise with its spanning cluster, and the share of pictures that span."
