"""Figures that compute in the browser, in a folder for each chapter."""

import lazy_loader

from ...engine.signatures import plainly

_look_up, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
__getattr__ = plainly(_look_up)
