"""A measurement of the reader's own screen."""

from ..toy import Toy


class GreyMatch(Toy):
    """Match a solid grey to black and white stripes, and so measure how a screen makes light.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.GreyMatch()
    <GreyMatch>
    """

    script = "grey_match.js"
    alt = "A grey disc on fine black and white stripes, and a chart of the greys that match them."
