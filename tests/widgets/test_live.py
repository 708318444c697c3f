"""The live host, without a browser."""

import io
import threading

import numpy as np
import pytest
from PIL import Image

import spinquant_widgets as sq
from spinquant_widgets.engine.methods.table import presets
from spinquant_widgets.engine.runtime.progress import on_compiling
from spinquant_widgets.widgets.charts.svg import draw
from spinquant_widgets.widgets.live.viewer import Viewer


def small():
    return sq.TemperatureExplorer(sq.sample_image("camera", max_size=40), "bw")


def test_the_last_value_wins_and_nothing_is_shared_or_leaked():
    threads = threading.active_count()
    moved, other = small(), small()
    for temperature in np.linspace(0, 0.7, 200):
        moved.temperature = temperature
    image = moved.values["image"]
    assert (moved.result.indices == sq.thermal(image, "bw", 0.7, rng=0).indices).all()
    assert (other.result.indices == sq.thermal(image, "bw", 0.09, rng=0).indices).all()
    assert threading.active_count() <= threads + 1  # the worker may be on its way out


def test_the_message_that_opens_the_viewer_holds_its_first_frame(monkeypatch):
    opened, open_widget = [], Viewer.open
    monkeypatch.setattr(Viewer, "open", lambda v: (opened.append(v.get_state()), open_widget(v)))
    explorer = small()
    assert opened[0]["view"]["caption"] == explorer.frame.caption
    assert opened[0]["first"].startswith(b"\x89PNG")


def test_the_jump_button_goes_to_the_optimum():
    explorer = small()
    explorer._host.inputs._jump.click()
    best = sq.optimal_temperature(explorer.values["image"], "bw", sq.PowerLaw(0.2))
    assert explorer.temperature == pytest.approx(best)


def test_an_error_appears_in_the_widget_as_text():
    class Faulty(sq.Explorer):
        level = sq.Slider("Level", 0, 1)

        def render(self, level):
            if level:
                raise ValueError("<b>too high</b>")
            return sq.Frame(caption="", alt="")

    explorer = Faulty()
    explorer.level = 1
    with pytest.raises(ValueError, match="too high"):
        _ = explorer.frame
    assert "&lt;b&gt;too high" in explorer._host.error.value


def test_a_big_upload_is_scaled_down_and_exported_whole():
    file = io.BytesIO()
    Image.linear_gradient("L").resize((1100, 40)).save(file, "png")
    file.name = "<i>ramp.png"
    file.seek(0)
    explorer, sent = small(), []
    explorer.image = file
    assert explorer.result.indices.shape[1] == 512
    assert "&lt;i&gt;ramp.png is scaled down" in explorer._host.downloads.note.value
    explorer._host.viewer.send = lambda message, buffers: sent.append(buffers[0])
    explorer._host.downloads.save_full.click()
    explorer._host.downloads.worker.wait()
    assert Image.open(io.BytesIO(sent[0])).size == (1100, 40)


def upload_button(explorer):
    rows = [child for row in explorer._host.inputs.box.children for child in row.children]
    return next(child for child in rows if getattr(child, "description", "") == "Upload")


WITH_PICTURES = [n for n in sq.widgets.__all__ if hasattr(getattr(sq, n), "image")]


@pytest.mark.parametrize("name", WITH_PICTURES)
def test_every_explorer_with_a_picture_takes_an_upload(name):
    kind = getattr(sq, name)
    file = io.BytesIO()
    Image.fromarray(np.random.default_rng(0).integers(256, size=(20, 30, 3), dtype="u1")).save(
        file, "png"
    )
    explorer = kind(np.full((12, 12), 0.4))
    upload = upload_button(explorer)
    for offset in range(0, file.tell(), 700):
        message = {"transfer": "1", "name": "mine.png", "size": file.tell(), "offset": offset}
        piece = file.getvalue()[offset : offset + 700]
        upload._handle_custom_msg(message, [piece])
    assert explorer.result.indices.shape == (20, 30)


@pytest.mark.parametrize(("size", "complaint"), [(3, "a.png"), (1 << 30, "larger than 256 MB")])
def test_a_bad_upload_is_explained_and_leaves_the_picture(size, complaint):
    explorer = small()
    message = {"transfer": "1", "name": "a.png", "size": size, "offset": 0}
    upload_button(explorer)._handle_custom_msg(message, [b"abc"])
    assert complaint in explorer._host.error.value
    assert explorer.result.indices.shape == (40, 40)


def test_alpha_shows_a_known_picture_then_the_true_one_and_keeps_its_curve_up():
    explorer, views = sq.AlphaExplorer(sq.sample_image("camera", max_size=40), "bw"), []
    explorer._host.viewer.observe(lambda change: views.append(change.new), "view")
    explorer.alpha = 0.48
    true = sq.monte_carlo(explorer.values["image"], "bw", sq.PowerLaw(0.48), rng=0)
    assert (explorer.result.indices == true.indices).all()
    assert "the picture for α = 0.5." in views[0]["caption"]
    assert [len(view["plots"]) for view in views] == [1, 1, 1]


def test_a_palette_can_be_typed():
    explorer = small()
    explorer._host.inputs._editors[0].text.value = "#000, white, f00"
    assert explorer.result.palette.tolist() == [[0, 0, 0], [1, 1, 1], [1, 0, 0]]


def test_a_rules_label_moves_to_the_foot_when_a_curve_peaks_there():
    def label(heights):
        marks = sq.Line([0, 1, 2], heights), sq.Rule(x=1, label="best")
        return next(piece for piece in draw(sq.Plot("x", "y", marks)) if "best" in piece)

    assert 'y="100.0%"' in label([0, 1, 0])
    assert 'y="0.0%"' in label([1, 0, 1])


SLOW_STEPS = {
    "metropolis": lambda image: sq.metropolis(image, "bw", sq.Gaussian(1), 0.3, sweeps=10**7),
    "expected_error": lambda image: sq.expected_error(
        np.tile(image, (20, 20)), "bw", np.ones(10**6), sq.Gaussian(1)
    ),
}


@pytest.mark.parametrize("step", SLOW_STEPS)
def test_endless_work_is_overtaken_though_it_reports_no_progress(step):
    started = threading.Event()

    class Endless(sq.Explorer):
        level = sq.Slider("Level", 0, 1)

        def render(self, level):
            if level == 1:
                started.set()
                SLOW_STEPS[step](np.full((32, 32), 0.4))
            return sq.Frame(caption=f"{level}", alt="")

    explorer = Endless()
    explorer.level = 1
    assert started.wait(60)
    assert explorer._host.viewer.status["stale"] == "all"
    explorer.level = 0.5
    assert explorer.frame.caption == "0.5"
    assert not explorer._host.viewer.status["stale"]


def test_a_full_size_download_can_be_called_off():
    class Endless(sq.TemperatureExplorer):
        def export(self, temperature, image, palette):
            if len(image) > 256:
                SLOW_STEPS["metropolis"](image)
            return super().export(temperature, image, palette)

    explorer, sent = Endless(), []
    explorer._host.viewer.send = lambda *message: sent.append(message)
    downloads = explorer._host.downloads
    downloads.save_full.click()
    assert "Press to stop" in downloads.save_full.description
    downloads.save_full.click()
    downloads.worker.wait()
    assert (downloads.save_full.description, sent) == ("Download at full size", [])


def test_the_comparison_offers_every_preset_of_the_table():
    assert list(sq.ComparisonExplorer.method.options) == list(presets())


def test_an_explorer_says_when_it_is_compiling():
    seen = []

    class Fresh(sq.Explorer):
        level = sq.Slider("Level", 0, 1)

        def render(self, level):
            if level == 1:
                on_compiling.get()()
                seen.append(explorer._host.viewer.status["compiling"])
            return sq.Frame(caption=f"{level}", alt="")

    explorer = Fresh()
    explorer.level = 1
    assert explorer.frame.caption == "1.0" and seen == [True]
    assert not explorer._host.viewer.status["compiling"]
