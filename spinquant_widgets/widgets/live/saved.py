"""Displays a widget together with the still that takes its place once its kernel has gone.

In a notebook that it trusts, JupyterLab shows an error for such a widget, whatever else its output
offers. So the still is a second output, and ``saved.css`` shows one of the two. In a notebook that
is not trusted, JupyterLab drops both the widget and the styles, which leaves the still.
"""

from typing import Any

from IPython.display import display

from .. import assets

WIDGET = "application/vnd.jupyter.widget-view+json"


def display_with_still(widget: Any, text: str, still: str, metadata: dict[str, Any]) -> None:
    """Display a widget, and then its still. ``text`` is for a front end that has no HTML."""
    live = {WIDGET: widget.get_view_spec(), "text/html": "<span></span>", "text/plain": text}
    display(live, metadata=metadata, raw=True)
    html = (
        '<div class="sq-still tex2jax_ignore mathjax_ignore">'
        f"<style>{assets.read('live/saved.css')}</style>{still}</div>"
    )
    display({"text/html": html}, raw=True)


def colab_mark(custom_widget: Any) -> dict[str, Any]:
    """Return the metadata without which Colab shows no custom widget. anywidget knows it."""
    bundle = custom_widget._repr_mimebundle_()
    return bundle[1] if isinstance(bundle, tuple) else {}
