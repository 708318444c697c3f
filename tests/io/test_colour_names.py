"""Names of several words are one colour, and lists parted by spaces are still several."""

import io
import json

import numpy as np
import pytest
from numpy.testing import assert_allclose
from PIL import ImageColor

import spinquant_widgets as sq
from spinquant_widgets.io.colour_names import BLENDS, SHADES

pytestmark = pytest.mark.filterwarnings("error")

SPELT = {
    "navy blue": "navy",
    "Olive Green": "olive",
    "silver gray": "silver",
    "light blue": "lightblue",
    "dark-green": "darkgreen",
    "sky_blue": "skyblue",
    "lime green": "limegreen",
    "orange red": "orangered",
    "white smoke": "whitesmoke",
    "light golden rod yellow": "lightgoldenrodyellow",
}


def assert_reads(source, names):
    expected = [ImageColor.getrgb(name) for name in names.split()]
    assert_allclose(sq.read_palette(source) * 255, expected, err_msg=str(source))


@pytest.mark.parametrize("spelt", SPELT)
def test_a_name_of_several_words_is_one_colour_however_the_list_is_written(spelt):
    names = [spelt, "white", "black", spelt]
    sources = [
        *(separator.join(names) for separator in (", ", ",", "; ", "\t", " | ", "\n", "\r\n")),
        f"{spelt}; white\nblack; {spelt}",
        names,
        json.dumps(names),
        json.dumps({"colors": names}),
        dict(zip("abcd", names, strict=True)),
        "Colour\n" + "\n".join(names),
        "Use,Colour\n" + "\n".join(f"ink,{name}" for name in names),
        "".join(f"--c{n}: {name};" for n, name in enumerate(names)),
    ]
    for source in sources:
        assert_reads(source, f"{SPELT[spelt]} white black {SPELT[spelt]}")
    assert_reads([spelt], SPELT[spelt])


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("red green blue", "red green blue"),
        ("red orange yellow green blue violet", "red orange yellow green blue violet"),
        ("yellow green", "yellow green"),
        ("black white, red", "black white red"),
        ("yellow green\nblack white", "yellow green black white"),
        ("(0, 0, 0) red orange", "black red orange"),
        ("light blue dark olive green red", "lightblue darkolivegreen red"),
        ("light sky blue", "lightskyblue"),
        ("maroon ; dark red\nwhite ; paper", "maroon white"),
        ("navy blue,#000080\nblue green,#0d98ba", "navy #0d98ba"),
        ("navy blue 0 0 128\nlime green 50 205 50", "navy limegreen"),
        ("light blue,#102030\ndark green,#f0e0d0", "#102030 #f0e0d0"),
        ("white,#ff0000,0,0,255", "white red blue"),
    ],
)
def test_lists_and_labels_are_told_from_names(text, names):
    assert_reads(text, names)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("blue green, white", "line 1.*is 'blue green' one colour or two"),
        (["white", "Red Brown"], "item 2.*is 'Red Brown' one colour or two"),
        ("navy,#102030,16,32,49", "columns disagree: #102030 and 16 32 49"),
        ("navy blue, #ff0000\nwhite, #000000", "a label or another colour"),
    ],
)
def test_a_doubt_is_named(source, message):
    with pytest.raises(ValueError, match=message):
        sq.read_palette(source)


def test_with_only_spaces_a_shade_is_two_colours_and_a_notice():
    with pytest.warns(sq.ImageNotice, match="'navy blue' is read as two colours"):
        assert_reads(io.StringIO("black navy blue white"), "black navy blue white")


def test_a_background_may_have_such_a_name():
    clear = np.zeros((1, 1, 4))
    assert_allclose(sq.load_image(clear, background="navy blue")[0, 0] * 255, [0, 0, 128])


def test_the_tables_hold_only_css_names():
    words = " ".join([*SHADES, *SHADES.values(), *BLENDS, *BLENDS.values()]).split()
    assert set(words) <= set(ImageColor.colormap)
