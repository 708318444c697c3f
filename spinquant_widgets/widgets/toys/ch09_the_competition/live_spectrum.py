"""Equipartition, measured as it happens."""

from ..toy import Toy


class LiveSpectrum(Toy):
    """Warm 48 × 48 pixels of mid grey under a power law, and compare their spectrum with theory.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.LiveSpectrum()
    <LiveSpectrum>
    """

    script = "live_spectrum.js"
    alt = "A lattice of pixels, and its measured spectrum, which falls towards low frequencies."
