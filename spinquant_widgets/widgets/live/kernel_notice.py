"""A line to put beside a button, which would otherwise fail in silence without its kernel."""

import anywidget

from .. import assets


class KernelNotice(anywidget.AnyWidget):
    """Shows nothing while its kernel lives, and then says what to do."""

    _esm = assets.module("live/kernel_notice.js")
