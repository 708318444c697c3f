"""The best move of a coloured pixel."""

from ..toy import Toy


class ShiftedTarget(Toy):
    """Drag a pixel's target among five colours, and read what each change of colour would cost.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.ShiftedTarget()
    <ShiftedTarget>
    """

    script = "shifted_target.js"
    alt = "Five colours on a square. Those inside a circle round the target lower the energy."
