"""A run, its memory and its error bar."""

from ..toy import Toy


class Bunching(Toy):
    """Follow the order of 8 × 8 pixels of mid grey, and bunch the run to find its error bar.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.Bunching()
    <Bunching>
    """

    script = "bunching.js"
    alt = "A wandering trace, its falling correlation, and an error bar that rises to a plateau."
