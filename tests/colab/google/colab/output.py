"""Once asked to, Colab marks widgets as custom, but only in display_data messages."""

from types import SimpleNamespace

from IPython import get_ipython

WIDGET = "application/vnd.jupyter.widget-view+json"
_widgets = SimpleNamespace(_installed_url=None)


def _mark(message):
    if WIDGET in message["content"].get("data", {}):
        mark = {"custom_widget_manager": {"url": _widgets._installed_url}}
        message["content"]["metadata"].setdefault(WIDGET, {})["colab"] = mark
    return message


def enable_custom_widget_manager():
    if get_ipython() and not _widgets._installed_url:
        get_ipython().display_pub.register_hook(_mark)
    _widgets._installed_url = "manager.js"
