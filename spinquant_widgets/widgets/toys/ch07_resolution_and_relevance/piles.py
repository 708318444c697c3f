"""The smallest sample whose resolution and relevance are worth comparing."""

from ..toy import Toy


class LetterPiles(Toy):
    """Move eight letters between piles, and see the sample among all that are possible.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.LetterPiles()
    <LetterPiles>
    """

    script = "piles.js"
    alt = "Eight letters in piles, beside a chart of relevance against resolution."
