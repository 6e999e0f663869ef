"""Every format that is taken, and the files that are not."""

import struct
import zlib
from io import BytesIO

import pillow_heif
import pytest
from django.core.files.storage import default_storage
from PIL import Image
from pypdf import PdfWriter

from dossiers.base.refusals import Refusal
from dossiers.pictures import limits
from dossiers.storage import originals
from tests.dossiers.pictures.files import picture


def keep(content):
    return originals.keep("a", len(content), [content])


def saved(image, kind, **options):
    file = BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def heic():
    file = BytesIO()
    pillow_heif.from_pillow(Image.open(BytesIO(picture(size=(64, 80))))).save(file)
    return file.getvalue()


def pdf(pages=1, **passwords):
    writer, file = PdfWriter(), BytesIO()
    for _ in range(pages):
        writer.add_blank_page(595, 842)
    if passwords:
        writer.encrypt(**passwords, algorithm="RC4-128")
    writer.write(file)
    return file.getvalue()


def png_claiming(width, height):
    real = picture()
    header = b"IHDR" + struct.pack(">II", width, height) + real[24:29]
    return real[:12] + header + struct.pack(">I", zlib.crc32(header)) + real[33:]


@pytest.mark.parametrize(
    ("make", "kind", "pages"),
    [
        (lambda: picture(kind="JPEG"), "JPEG", 1),
        (lambda: picture(kind="MPO", pages=2), "JPEG", 1),
        (lambda: picture(kind="WEBP"), "WEBP", 1),
        (lambda: picture(kind="TIFF", pages=3, compression="tiff_lzw"), "TIFF", 3),
        (lambda: picture(kind="PDF", pages=2), "PDF", 2),
        (heic, "HEIC", 1),
    ],
)
def test_an_original_is_kept_byte_for_byte_and_each_page_can_be_shown(make, kind, pages):
    kept = keep(content := make())
    assert (kept.kind, len(kept.pages)) == (kind, pages)
    with default_storage.open(originals.original_name(kept.sha256)) as file:
        assert file.read() == content
    for page, size in enumerate(kept.pages):
        copy = Image.open(BytesIO(originals.copy_of(kept.sha256, page, "view.jpg")))
        assert copy.size == size
        assert abs(copy.getpixel((size[0] - 9, size[1] - 9))[1] - (250 - 20 * page)) < 8


@pytest.mark.parametrize(
    ("image", "kind", "grey"),
    [
        (Image.new("I;16", (9, 9), 0x8000), "TIFF", 128),
        (Image.new("RGBA", (9, 9)), "PNG", 255),
        (Image.new("CMYK", (9, 9), (0, 0, 0, 255)), "JPEG", 0),
    ],
    ids=["16 bits", "transparent", "CMYK"],
)
def test_other_kinds_of_pixel_keep_their_shade(image, kind, grey):
    copy = Image.open(BytesIO(originals.copy_of(keep(saved(image, kind)).sha256, 0, "thumb.jpg")))
    assert abs(copy.convert("L").getpixel((4, 4)) - grey) < 4


def test_a_600_dpi_a3_scan_is_taken():
    scan = saved(Image.new("1", (7016, 9921), 1), "TIFF", compression="group4")
    assert keep(scan).pages == [(1697, 2400)]


def test_a_pdf_that_only_forbids_changes_is_taken():
    assert keep(pdf(user_password="", owner_password="x")).kind == "PDF"


@pytest.mark.parametrize(
    ("make", "reason"),
    [
        (lambda: b"", "empty"),
        (lambda: b"<svg onload='x'/>", "not a JPEG"),
        (lambda: picture(kind="JPEG", size=(600, 800))[:-3000], "damaged"),
        (lambda: picture(kind="TIFF", pages=3, compression="tiff_lzw")[:-200], "damaged"),
        (lambda: pdf()[:200], "damaged"),
        (lambda: pdf(user_password="x"), "locked"),
        (lambda: pdf(201), "200 pages"),
        (lambda: png_claiming(60_000, 60_000), "120 million pixels"),
    ],
)
def test_a_bad_file_is_refused_with_its_reason_and_nothing_is_stored(
    make, reason, settings, tmp_path
):
    folder = {"BACKEND": settings.STORAGES["default"]["BACKEND"], "OPTIONS": {"location": tmp_path}}
    settings.STORAGES = settings.STORAGES | {"default": folder}
    with pytest.raises(Refusal, match=reason):
        keep(make())
    assert not list(tmp_path.iterdir())


def test_a_file_over_the_limit_is_refused_unread():
    with pytest.raises(Refusal, match="500 MB"):
        originals.keep("a", limits.MOST_BYTES + 1, iter(pytest.fail, None))


def test_the_cap_on_memory_holds(monkeypatch):
    monkeypatch.setattr(limits, "MEMORY_BYTES", 300_000_000)
    with pytest.raises(Refusal, match="too much memory"):
        keep(png_claiming(10_000, 10_000))
