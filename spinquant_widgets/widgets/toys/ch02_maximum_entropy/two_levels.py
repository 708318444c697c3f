"""The two-level system and its Schottky peak."""

from ..toy import Toy


class TwoLevels(Toy):
    """Drag the gap and temperature of a two-level system, beside its energy and specific heat.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.TwoLevels()
    <TwoLevels>
    """

    script = "two_levels.js"
    alt = "Energy rises in an S with temperature, and its slope, the specific heat, has one peak."
