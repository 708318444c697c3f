"""An explorer needs no closing by hand."""

import gc
import weakref

import ipywidgets
import numpy as np
import pytest
from ipywidgets.embed import embed_data

import spinquant_widgets as sq
from spinquant_widgets.widgets.live import lifetime

GREY = np.full((8, 8), 0.4)


def open_widgets():
    return set(ipywidgets.Widget.get_manager_state()["state"])


@pytest.fixture
def before():
    gc.collect()
    gc.disable()  # nothing should have to wait for the collector
    yield open_widgets()
    gc.enable()


def test_dropped_explorers_leave_no_widget(before):
    for n in range(10):
        explorer = sq.TemperatureExplorer(GREY)
        explorer.temperature = n / 10
        explorer.palette = "grey4"
        assert explorer.result.indices.shape == (8, 8)
        assert len(open_widgets() - before) > 20
        reference = weakref.ref(explorer)
        del explorer
        assert reference() is None
    assert open_widgets() == before


def test_a_container_keeps_its_explorer_working(before):
    box = ipywidgets.VBox([sq.TemperatureExplorer(GREY)])
    gc.collect()
    (explorer,) = box.children
    explorer.temperature = 0
    assert not explorer.result.indices.any()
    assert explorer.model_id in embed_data([box])["manager_state"]["state"]


@pytest.mark.parametrize("moved", ["_instances", "_handle_msg"])
def test_without_a_private_part_of_ipywidgets_an_explorer_lasts_until_closed(
    before, monkeypatch, moved
):
    loosen = lifetime.loosen

    def loosen_without_it(widget):  # ipywidgets itself still needs it at every other moment
        owner = ipywidgets.Widget if moved == "_handle_msg" else ipywidgets.widgets.widget
        with monkeypatch.context() as patch:
            patch.delattr(owner, moved)
            loosen(widget)

    monkeypatch.setattr(lifetime, "loosen", loosen_without_it)
    reference = weakref.ref(sq.TemperatureExplorer(GREY))
    reference().temperature = 0
    assert not reference().result.indices.any()
    reference().close()
    assert open_widgets() == before


def test_a_closed_explorer_still_computes(before):
    explorer = sq.TemperatureExplorer(GREY)
    explorer.close()
    assert open_widgets() == before
    explorer.temperature = 0
    assert not explorer.result.indices.any()
