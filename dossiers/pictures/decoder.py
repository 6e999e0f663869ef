"""A script: a picture file in, plain JPEG copies of its pages out.

A damaged file can make a decoder abort, hang or ask for all the memory there is. This therefore
runs apart from the server, under limits, and imports nothing of the project, to start quickly.
"""

import json
import math
import os
import signal
import sys
import warnings
from contextlib import suppress
from io import BytesIO
from pathlib import Path
from typing import Any

from PIL import Image, ImageOps

PDF_DPI = 400
LOCKED_PDF = (4, 5)  # PDFium's codes for a password and for an unknown security handler.
TEXT_OVER_A_SCAN = 30  # Fewer characters than this are a scanner's watermark.
SIGNATURES = (b"\xff\xd8\xff", b"\x89PNG", b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")


class Fault(Exception):
    pass


class Raster:
    def __init__(self, path: str, head: bytes) -> None:
        formats = ["JPEG", "PNG", "TIFF", "WEBP"]
        if is_heif := head[4:8] == b"ftyp" and head[8:10] in (b"he", b"mi", b"ms"):
            import pillow_heif

            pillow_heif.register_heif_opener(decode_threads=1, thumbnails=False)
            formats = ["HEIF"]
        if not (is_heif or head.startswith(SIGNATURES) or head[8:12] == b"WEBP"):
            raise Fault("foreign")
        self.image = Image.open(path, formats=formats)
        self.kind = {"MPO": "JPEG", "HEIF": "HEIC"}.get(str(self.image.format), self.image.format)

    def frames(self, most: int) -> list[int]:
        """Only a TIFF has pages. Other formats' further frames are previews or animation."""
        if self.kind != "TIFF":
            return [self.image.tell()]
        found: list[int] = []
        with suppress(EOFError), warnings.catch_warnings():
            # Of a file that was cut short between pages, Pillow only warns.
            warnings.filterwarnings("error", "(?i)truncated|.*corrupt exif")
            for frame in range(2 * most + 1):
                self.image.seek(frame)
                is_preview = self.image.tag_v2.get(254, 0) & 1  # type: ignore[attr-defined]
                found += [] if frame and is_preview else [frame]
        return found

    def size(self, frame: int) -> tuple[int, int]:
        self.image.seek(frame)
        return self.image.size

    def draw(self, frame: int, side: int) -> tuple[Image.Image, list[Any]]:
        image: Image.Image = self.image
        image.seek(frame)
        scale = min(1, side / max(image.size))
        image.draft(None, (math.ceil(image.width * scale), math.ceil(image.height * scale)))
        image.load()
        with suppress(SyntaxError, TypeError, ValueError):  # Bad EXIF spoils no picture.
            ImageOps.exif_transpose(image, in_place=True)
        across, down = map(float, image.info.get("dpi") or (1, 1))
        profile = image.info.get("icc_profile")
        image = _shrunk(_eight_bits(image), side)
        if across > 1.5 * down > 0:  # A fax has half as many dots down the page.
            image = _shrunk(image.resize((image.width, image.height * 2)), side)
        return _on_white(_in_srgb(image, profile)), []


def _eight_bits(image: Image.Image) -> Image.Image:
    if image.mode.startswith(("I", "F")):
        image = image.convert("F" if image.mode == "F" else "I")
        top: Any = image.getextrema()[1]
        scale = 255 / next((full for full in (1, 255, 4095, 65535) if top <= full), top)
        return image.point(lambda value: value * scale).convert("L")
    if image.mode in ("1", "P", "PA"):
        return image.convert("L" if image.mode == "1" else "RGBA")
    return image


def _shrunk(image: Image.Image, side: int) -> Image.Image:
    if max(image.size) <= side:
        return image
    size = [max(1, round(each * side / max(image.size))) for each in image.size]
    return image.resize((size[0], size[1]), Image.Resampling.BICUBIC, reducing_gap=2)


def _in_srgb(image: Image.Image, profile: bytes | None) -> Image.Image:
    if profile and image.mode in ("RGB", "CMYK"):
        from PIL import ImageCms

        with suppress(ImageCms.PyCMSError):
            srgb = ImageCms.createProfile("sRGB")
            return (
                ImageCms.profileToProfile(image, BytesIO(profile), srgb, outputMode="RGB") or image
            )
    return image


def _on_white(image: Image.Image) -> Image.Image:
    if image.has_transparency_data:
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    return image if image.mode in ("L", "RGB") else image.convert("RGB")


class Pdf:
    kind = "PDF"

    def __init__(self, path: str) -> None:
        import pypdfium2

        try:
            self.document = pypdfium2.PdfDocument(path)
        except pypdfium2.PdfiumError as error:
            raise Fault("locked" if error.err_code in LOCKED_PDF else "damaged") from None

    def frames(self, most: int) -> list[int]:
        return list(range(min(most + 1, len(self.document))))

    def size(self, frame: int) -> tuple[int, int]:
        """A page has no pixels of its own, but the scans that it holds have."""
        page = self.document[frame]
        sizes = [(1, 1), *(scan.get_px_size() for scan in self._scans(page))]
        page.close()
        return max(sizes, key=math.prod)

    def _scans(self, page: Any) -> list[Any]:
        from pypdfium2.raw import FPDF_PAGEOBJ_IMAGE

        return list(page.get_objects([FPDF_PAGEOBJ_IMAGE]))

    def draw(self, frame: int, side: int) -> tuple[Image.Image, list[Any]]:
        page = self.document[frame]
        longest = max(page.get_size())
        bitmap = page.render(min(side, 9000, max(2400, longest * PDF_DPI / 72)) / longest - 1e-6)
        lines = self._lines(page.get_textpage(), bitmap.get_posconv(page))
        if self._scans(page) and sum(len(line[0]) for line in lines) < TEXT_OVER_A_SCAN:
            lines = []
        image = bitmap.to_pil().convert("RGB")
        page.close()
        return image, lines

    def _lines(self, text: Any, place: Any) -> list[Any]:
        """Runs of characters that follow one another closely, each with its box."""
        from pypdfium2.raw import FPDFText_GetUnicode

        lines: list[Any] = []
        last, space = None, ""
        for at in range(min(text.count_chars(), 50_000)):
            character = chr(min(FPDFText_GetUnicode(text, at), sys.maxunicode))
            if character.isspace():
                space = " "
                continue
            left, bottom, right, top = text.get_charbox(at, loose=True)
            xs, ys = zip(place.to_bitmap(left, top), place.to_bitmap(right, bottom), strict=True)
            box = [min(xs), min(ys), max(xs), max(ys)]
            if last and _follows(lines[-1][1:], last, box):
                so_far, *whole = lines[-1]
                grown = [*map(min, whole[:2], box[:2]), *map(max, whole[2:], box[2:])]
                lines[-1] = [so_far + space + character, *grown]
            else:
                lines.append([character, *box])
            last, space = box, ""
        return lines


def _follows(line: list[int], last: list[int], box: list[int]) -> bool:
    size = max(box[2] - box[0], box[3] - box[1])
    apart = [max(box[at] - last[at + 2], last[at] - box[at + 2]) for at in (0, 1)]
    level = [abs(box[at] + box[at + 2] - line[at] - line[at + 2]) < size * 0.7 for at in (0, 1)]
    return (level[1] and apart[0] < size) or (level[0] and apart[1] < size / 4)


def _allow(seconds: int) -> None:
    """Of processor time, so that a busy machine does not make a sound file look bad."""
    if sys.platform != "win32":
        signal.setitimer(signal.ITIMER_PROF, seconds)


def carry_out(order: dict[str, Any]) -> dict[str, Any]:
    _allow(order["seconds"])
    with Path(order["path"]).open("rb") as file:
        head = file.read(1024)
    is_pdf = b"%PDF-" in head and not head.startswith(SIGNATURES)
    source = Pdf(order["path"]) if is_pdf else Raster(order["path"], head)
    frames = source.frames(order["most_pages"])
    if not 0 < len(frames) <= order["most_pages"]:
        raise Fault("pages" if frames else "damaged")
    pages = order["pages"] or range(len(frames))
    wanted = {page: frames[page] for page in pages if page < len(frames)}
    if any(math.prod(source.size(frame)) > order["most_pixels"] for frame in wanted.values()):
        raise Fault("pixels")
    sides = sorted(order["sides"].items(), key=lambda pair: -pair[1])
    sizes = []
    for page, frame in wanted.items():
        _allow(order["seconds"])
        if isinstance(source, Pdf) and page and not order["pages"]:  # Slow, so left until wanted.
            size = source.document.get_page_size(frame)
            sizes.append([math.ceil(each * sides[0][1] / max(size) - 0.01) for each in size])
            continue
        image, lines = source.draw(frame, sides[0][1])
        if order["turn"]:
            image = image.rotate(-order["turn"], expand=True)
        sizes.append(list(image.size))
        for name, side in sides:
            image = _shrunk(image, side)
            image.info = {}  # No place, camera or comment goes with a copy.
            image.save(Path(order["folder"], f"{page}-{name}.jpg"), quality=85)
        if is_pdf and "view" in order["sides"]:
            Path(order["folder"], f"{page}-text.json").write_text(json.dumps(lines))
    return {"kind": source.kind, "sizes": sizes}


def main() -> None:
    order = json.load(sys.stdin)
    if sys.platform != "win32":
        import resource

        os.nice(5)
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (order["memory"], order["memory"]))
    Image.MAX_IMAGE_PIXELS = None  # Our own limit stands in its place.
    try:
        print(json.dumps(carry_out(order)))
    except Fault as fault:
        print(json.dumps({"fault": str(fault)}))
    except MemoryError:
        print(json.dumps({"fault": "memory"}))


if __name__ == "__main__":
    main()
