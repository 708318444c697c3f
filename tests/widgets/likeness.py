"""Whether two screenshots show the same figure."""

import base64
import io

import numpy as np
from PIL import Image
from scipy import ndimage

BLUR = 6
"""In pixels: enough to forgive where a letter or a dot falls."""


_FRAME = """async (part) => {
  let before, box;
  do {
    before = JSON.stringify(box);
    part.scrollIntoView({ block: "center", behavior: "instant" });
    for (let n = 0; n < 2; n++) await new Promise(requestAnimationFrame);
    const { x, y, width, height } = part.getBoundingClientRect();
    box = { x: x + scrollX, y: y + scrollY, width, height };
  } while (JSON.stringify(box) !== before);
  return Object.fromEntries(Object.entries(box).map(([name, value]) => [name, Math.round(value)]));
}"""


def screenshot(part):
    """Playwright's own restyles the whole page twice, which is slow with ten chapters open."""
    clip = part.evaluate(_FRAME) | {"scale": 1}
    assert clip["width"] and clip["height"], f"{part} shows nothing"
    session = part.page.context.new_cdp_session(part.page)
    shot = session.send("Page.captureScreenshot", {"clip": clip, "optimizeForSpeed": True})
    session.detach()
    return Image.open(io.BytesIO(base64.b64decode(shot["data"]))).convert("RGB")


def ink(picture, size):
    """How far each part of a picture is from white, in each of red, green and blue."""
    pixels = np.asarray(picture.convert("RGB").resize(size, Image.Resampling.BOX), dtype=float)
    return ndimage.gaussian_filter(255 - pixels, (BLUR, BLUR, 0))


def misplaced_ink(picture, model):
    """The share of the ink that is in one picture and not in the other, from 0 to 1."""
    ours, theirs = ink(picture, model.size), ink(model, model.size)
    return np.abs(ours - theirs).sum() / (ours + theirs).sum()


def size_error(picture, model):
    """The larger of the relative errors in width and in height."""
    return np.abs(np.divide(picture.size, model.size) - 1).max()


def side_by_side(*pictures):
    size = sum(each.width + 20 for each in pictures), max(each.height for each in pictures)
    sheet, left = Image.new("RGB", size, "pink"), 0
    for picture in pictures:
        sheet.paste(picture, (left, 0))
        left += picture.width + 20
    return sheet
