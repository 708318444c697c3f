"""A row of errors, priced in space and by frequency."""

from ..toy import Toy


class ErrorRow(Toy):
    """Flip the pixels of a row, and watch its blurred error and what each frequency costs.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.ErrorRow()
    <ErrorRow>
    """

    script = "error_row.js"
    alt = "Twelve black or white pixels, their blurred errors, and the cost of each frequency."
