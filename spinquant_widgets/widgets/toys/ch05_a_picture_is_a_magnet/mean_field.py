"""The contest between energy and entropy, for a trial order."""

from typing import Any

from .... import engine
from ..toy import Toy


class MeanField(Toy):
    """Drag T, and see the mean-field free energy of mid grey under ``Gaussian(0.5)`` split in two.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.MeanField()
    <MeanField>
    """

    script = "mean_field.js"
    alt = "Free energy against order: one well when it is hot, and two when it is cold."

    def _data(self) -> dict[str, Any]:
        return {"price": float(engine.Gaussian(0.5).power((16, 16)).min())}
