"""What both kinds of guess share."""

from typing import Any

from ..toy import CLASSES, Toy
from . import notebook_veil


class Guess(Toy):
    """A toy that asks for a prediction. The text that follows it waits until it has one."""

    _classes = f"{CLASSES} sq-guess"

    def _repr_mimebundle_(self, **kwargs: Any) -> dict[str, str]:
        # The set-up cell starts the veil too, but a reopened notebook may draw this cell first.
        bundle = super()._repr_mimebundle_(**kwargs)
        return {"text/html": notebook_veil.html() + bundle["text/html"]} if bundle else {}
