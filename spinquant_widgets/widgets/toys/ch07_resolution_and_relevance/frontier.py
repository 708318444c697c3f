"""The most relevance that each resolution allows."""

from typing import Any

from ..toy import Toy


class RelevanceFrontier(Toy):
    """Draw a histogram of counts up to 16, and try to beat the power laws.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.RelevanceFrontier()
    <RelevanceFrontier>
    """

    script = "frontier.js"
    alt = "A histogram of counts to reshape, and its place under the curve of greatest relevance."

    def _data(self) -> dict[str, Any]:
        return {"items": 236**2, "largest": 16}
