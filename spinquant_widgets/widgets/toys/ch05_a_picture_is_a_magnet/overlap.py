"""The coupling, as the overlap of two kernels."""

from ..toy import Toy


class KernelOverlap(Toy):
    """Slide one Gaussian kernel over another, and watch their product add up to the coupling J.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.KernelOverlap()
    <KernelOverlap>
    """

    script = "overlap.js"
    alt = "Two kernels and their product, whose sum falls from 1 to 0 as they move apart."
