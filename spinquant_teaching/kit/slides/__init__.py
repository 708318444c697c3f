"""A chapter's slides: one HTML file that needs nothing else. See docs/slides.md."""

from .page import deck
from .source import DECKS

__all__ = ["DECKS", "deck"]
