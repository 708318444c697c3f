"""Error diffusion, a pixel at a time."""

from ..toy import Toy


class DiffusionSteps(Toy):
    """Step Floyd–Steinberg through 5 × 8 pixels of flat grey, and follow each leftover.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.DiffusionSteps()
    <DiffusionSteps>
    """

    script = "diffusion_steps.js"
    alt = "A grid of greys, rounded in reading order. Each passes its leftover to four neighbours."
