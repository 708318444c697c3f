"""One pixel's energy levels, and how a colour is drawn from them."""

from ..toy import Toy


class PixelLevels(Toy):
    """Drag a pixel's brightness and temperature, and see its levels and its sampling bar.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.PixelLevels()
    <PixelLevels>
    """

    script = "pixel_levels.js"
    alt = "Energy levels on a parabola, their probabilities end to end, and a patch of samples."
