"""The playground reads names of several words as the library does."""

import itertools
import warnings

import numpy as np

import spinquant_widgets as sq
from spinquant_teaching.book.extension.playground import SOURCE
from spinquant_widgets.io.colour_names import BLENDS, SHADES
from spinquant_widgets.widgets import assets

READ = """texts => texts.map(text => {
  let warned = false;
  try {
    return [parsePalette(text, () => (warned = true)).map(toBytes), warned];
  } catch {
    return null;
  }
})"""


def in_python(text):
    with warnings.catch_warnings(record=True, action="always") as notices:
        try:
            return [np.rint(255 * sq.read_palette(text)).tolist(), bool(notices)]
        except ValueError:
            return None


def test_every_pair_of_words_is_read_as_in_python(play):
    firsts = {*" ".join([*SHADES.values(), *BLENDS.values()]).split(), "light", "Dark", "sky"}
    pairs = [" ".join(pair) for pair in itertools.product(sorted(firsts), {*SHADES, *BLENDS})]
    texts = [form.format(pair) for pair in pairs for form in ("{}, #123", "black {} white")]
    texts += ["sky-blue; white", "light sky blue dark_red", "rgb(1, 2, 3), navy blue"]
    read = play.page.evaluate(assets.script(SOURCE / "page/colours.js", f"({READ})"), texts)
    for text, colours in zip(texts, read, strict=True):
        assert colours == in_python(text), text


def test_a_doubt_is_shown_under_the_box(play):
    for typed, message in {
        "blue green, white": "Is “blue green” one colour or two?",
        "navy blue white": "“navy blue” is read as two colours",
    }.items():
        play.type_colours(typed)
        assert message in play.text("colours-problem")
    play.type_colours("navy blue, white")
    assert not play.text("colours-problem")
