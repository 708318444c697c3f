"""Colour spaces named by a tag, against published matrices and Little CMS."""

import io
import struct
import zlib

import imagecodecs
import numpy as np
import pillow_heif
import pytest
import tifffile
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image, ImageCms

import spinquant_widgets as sq

pytestmark = pytest.mark.filterwarnings("error")

RED, SHOWN = (200, 60, 40), (217, 42, 23)
FLAT = np.full((16, 16, 3), RED, np.uint8)
NOISE = np.random.default_rng(0).integers(0, 256, (16, 16, 3), np.uint8)
P3 = (0.68, 0.32, 0.265, 0.69, 0.15, 0.06)
D65 = (0.3127, 0.329)
# From linear light to linear sRGB. The second is that of ITU-R BT.2407.
MATRICES = {
    12: [[1.2249, -0.2249, 0], [-0.0421, 1.0421, 0], [-0.0196, -0.0786, 1.0983]],
    9: [[1.6605, -0.5876, -0.0728], [-0.1246, 1.1329, -0.0083], [-0.0182, -0.1006, 1.1187]],
}
SRGB_PROFILE = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
LINEAR_PROFILE = imagecodecs.cms_profile(
    "rgb", whitepoint=(*D65, 1), primaries=(0.64, 0.33, 1, 0.3, 0.6, 1, 0.15, 0.06, 1), gamma=1.0
)


def encode(light):
    light = np.clip(light, 0, 1)
    return np.where(light < 0.0031308, 12.92 * light, 1.055 * light ** (1 / 2.4) - 0.055)


def decode(signal):
    return np.where(signal < 0.04045, signal / 12.92, ((signal + 0.055) / 1.055) ** 2.4)


def saved(samples, format, **options):
    file = io.BytesIO()
    picture = Image.fromarray(samples) if isinstance(samples, np.ndarray) else samples
    picture.save(file, format, **options)
    return file.getvalue()


def png(samples, **chunks):
    is_array = isinstance(samples, np.ndarray)
    file = bytes(imagecodecs.png_encode(samples)) if is_array else saved(samples, "PNG")
    for name, body in chunks.items():
        chunk = name.encode() + bytes(body)
        chunk = struct.pack(">I", len(body)) + chunk + struct.pack(">I", zlib.crc32(chunk))
        file = file[:33] + chunk + file[33:]
    return file


def fixed(*values):
    return b"".join(round(value * 100000).to_bytes(4) for value in values)


def avif(samples, primaries, transfer, **options):
    file = saved(samples, "AVIF", quality=100, subsampling="4:4:4", **options)
    at = file.index(b"nclx") + 4
    return file[:at] + struct.pack(">HH", primaries, transfer) + file[at + 4 :]


def heic(samples, primaries, transfer, **options):
    file, picture = io.BytesIO(), Image.fromarray(samples)
    options |= {"color_primaries": primaries, "transfer_characteristics": transfer}
    pillow_heif.encode(picture.mode, picture.size, picture.tobytes(), file, quality=-1, **options)
    return file.getvalue()


def cicp(samples, primaries, transfer):
    return png(samples, cICP=[primaries, transfer, 0, 1])


def first(source):
    return sq.load_image(source)[0, 0] * 255


@pytest.mark.parametrize("write", [cicp, avif, heic])
def test_display_p3_and_bt2020(write):
    assert_allclose(first(write(FLAT, 12, 13)), SHOWN, atol=2)
    assert_allclose(first(write(FLAT, 1, 13)), RED, atol=1)
    assert_allclose(first(write(FLAT, 2, 2)), RED, atol=1)
    expected = encode(MATRICES[9] @ decode(np.array([150, 110, 90]) / 255)) * 255
    assert_allclose(first(write(np.full_like(FLAT, (150, 110, 90)), 9, 13)), expected, atol=2)


@pytest.mark.parametrize("primaries", MATRICES)
def test_published_matrices_at_both_depths(primaries):
    light = (decode(NOISE / 255) @ np.transpose(MATRICES[primaries])).clip(0, 1)
    assert_allclose(sq.load_image(cicp(NOISE, primaries, 13)), encode(light), atol=1 / 255)
    deep = sq.load_image(cicp(NOISE.astype(np.uint16) * 257, primaries, 13))
    assert_allclose(decode(deep), light, atol=2e-4)


@pytest.mark.parametrize(
    ("code", "corners", "white"),
    [(11, P3, (0.314, 0.351)), (4, (0.67, 0.33, 0.21, 0.71, 0.14, 0.08), (0.310, 0.316))],
)
def test_other_whites_agree_with_little_cms(code, corners, white):
    points = np.column_stack([np.reshape(corners, (3, 2)), np.ones(3)]).ravel().tolist()
    profile = imagecodecs.cms_profile("rgb", whitepoint=(*white, 1), primaries=points, gamma=2.2)
    deep = NOISE.astype(np.uint16) * 257
    expected = sq.load_image(png(deep, iCCP=b"p\0\0" + zlib.compress(profile)))
    for file in (cicp(deep, code, 4), png(deep, cHRM=fixed(*white, *corners), gAMA=fixed(1 / 2.2))):
        assert_allclose(sq.load_image(file), expected, atol=1 / 255)


@pytest.mark.parametrize(
    ("code", "camera"),
    [
        (1, lambda x: np.where(x < 0.018, 4.5 * x, 1.099 * x**0.45 - 0.099)),
        (4, lambda x: x ** (1 / 2.2)),
        (5, lambda x: x ** (1 / 2.8)),
        (7, lambda x: np.where(x < 0.0228, 4 * x, 1.1115 * x**0.45 - 0.1115)),
        (8, lambda x: x),
        (9, lambda x: 1 + np.log10(x) / 2),
        (10, lambda x: 1 + np.log10(x) / 2.5),
        (17, lambda x: (48 * x / 52.37) ** (1 / 2.6)),
    ],
)
def test_each_curve_is_undone(code, camera):
    light = np.geomspace(0.011, 1, 50)[None]
    samples = (camera(light) * 65535).round().astype(np.uint16)
    assert_allclose(sq.load_image(cicp(samples, 1, code)), encode(light), atol=5e-4)


def test_narrow_range_is_widened_once():
    for samples in (np.uint8([[9, 16, 89, 235, 250]]), np.uint16([[9, 16, 89, 235, 250]]) << 8):
        image = sq.load_image(png(samples, cICP=[1, 13, 0, 0]))
        assert_allclose(image, [[0, 0, 1 / 3, 1, 1]], atol=1e-4)
    for samples in (FLAT, FLAT[..., 2].copy()):
        assert_allclose(first(avif(samples, 1, 13, range="limited")), samples[0, 0], atol=2)
    assert_allclose(first(heic(FLAT, 1, 13, full_range_flag=0)), RED, atol=2)
    stored = np.full((16, 16), 89, np.uint8)  # The encoder writes grey samples as they come.
    assert_allclose(first(heic(stored, 1, 13, full_range_flag=0)), 85)


def test_tags_leave_opacity_alone_and_reach_a_colour_table():
    clear = np.dstack([FLAT, np.full((16, 16), 51, np.uint8)])
    for file in (cicp(clear, 12, 13), avif(clear, 12, 13), heic(clear, 12, 13)):
        assert_allclose(first(file), 0.2 * np.array(SHOWN) + 204, atol=1)
    indexed = cicp(Image.fromarray(FLAT).quantize(2), 12, 13)
    assert_allclose(first(indexed), SHOWN, atol=1)
    assert_allclose(sq.read_palette(indexed) * 255, [SHOWN], atol=1)


def test_precedence():
    brighter = encode(np.divide(RED, 255)) * 255
    chunks = {}
    for name, body, expected in [
        ("gAMA", fixed(1), brighter),
        ("sRGB", [0], RED),
        ("iCCP", b"p\0\0" + zlib.compress(LINEAR_PROFILE), brighter),
        ("cICP", [12, 13, 0, 1], SHOWN),
    ]:
        chunks[name] = body
        assert_allclose(first(png(FLAT, **chunks)), expected, atol=1, err_msg=name)
    assert_allclose(first(avif(FLAT, 12, 13, icc_profile=SRGB_PROFILE)), RED, atol=1)
    assert_allclose(first(heic(FLAT, 12, 13, icc_profile=SRGB_PROFILE)), RED, atol=1)


def test_the_usual_gamma_and_chromaticities_mean_srgb():
    file = png(NOISE, gAMA=fixed(0.45455), cHRM=fixed(*D65, 0.64, 0.33, 0.3, 0.6, 0.15, 0.06))
    assert_array_equal(sq.load_image(file), NOISE / 255)


def bmp(kind, profile=b""):
    header = struct.pack("<IiiHH", 124, 1, 1, 1, 24).ljust(56, b"\0") + kind[::-1]
    header = header.ljust(112, b"\0") + struct.pack("<III", 128, len(profile), 0)
    return b"BM" + struct.pack("<III", 0, 0, 138) + header + bytes([*RED[::-1], 0]) + profile


def test_tags_of_tiff_bmp_and_cameras():
    file, thousandths = io.BytesIO(), [n for value in P3 for n in (round(1000 * value), 1000)]
    tifffile.imwrite(file, FLAT, extratags=[(319, 5, 6, thousandths)])
    assert_allclose(first(file), SHOWN, atol=1)
    assert_allclose(first(bmp(b"sRGB")), RED)
    assert_allclose(first(bmp(b"MBED", LINEAR_PROFILE)), encode(np.divide(RED, 255)) * 255, atol=1)
    exif = Image.Exif()
    exif[0x8769] = {0xA001: 0xFFFF, 0xA005: {1: "R03"}}
    adobe = [[1.3984, -0.3984, 0], [0, 1, 0], [0, -0.0429, 1.0429]]
    expected = encode(adobe @ np.divide(RED, 255) ** 2.2) * 255
    assert_allclose(first(saved(FLAT, "JPEG", exif=exif, quality=100)), expected, atol=2)


@pytest.mark.parametrize(
    ("file", "message"),
    [
        *((write(FLAT, 9, 16), "HDR") for write in (cicp, avif, heic)),
        (cicp(FLAT, 9, 18), "HDR"),
        (cicp(FLAT, 99, 13), "primaries 99"),
        (avif(FLAT, 1, 99), "curve 99"),
        (png(FLAT, cICP=[12, 13, 1, 1]), "damaged cICP"),
        (png(FLAT, cICP=[12]), "damaged cICP"),
        (png(FLAT, iCCP=b"p\0\0junk"), "damaged profile"),
        (png(FLAT, cHRM=bytes(32)), "impossible chromaticities"),
        (png(FLAT, gAMA=bytes(4)), "gamma of 0"),
        (bmp(b"LINK"), "BMP"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_tag_that_cannot_be_used_is_said(file, message):
    with pytest.warns(sq.ImageNotice, match=message):
        assert_allclose(first(file), RED, atol=1)


@pytest.mark.parametrize("write", [cicp, avif])
def test_a_pillow_image_keeps_its_files_tag(write, tmp_path):
    path = tmp_path / "picture"
    path.write_bytes(write(FLAT, 12, 13))
    loaded = Image.open(path)
    loaded.load()
    for picture in (loaded, Image.open(path), Image.open(io.BytesIO(path.read_bytes()))):
        for _ in range(2):
            assert_array_equal(sq.load_image(picture), sq.load_image(path))


def test_a_loaded_png_is_read_if_pillow_forgets_its_stream():
    kept, forgotten = (Image.open(io.BytesIO(cicp(FLAT, 12, 13))) for _ in range(2))
    kept.load()
    forgotten.load()
    del forgotten._fp
    assert_allclose(first(kept), SHOWN, atol=2)
    assert_allclose(first(forgotten), RED)


def test_an_avif_whose_file_is_gone():
    picture = Image.open(io.BytesIO(avif(FLAT, 12, 13)))
    picture.load()
    with pytest.warns(sq.ImageNotice, match="Pass the file itself"):
        sq.load_image(picture)
