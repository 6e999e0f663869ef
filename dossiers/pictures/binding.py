"""Covers and pictures as one PDF, with bookmarks. A JPEG goes in as it is."""

from io import BytesIO
from typing import IO

from PIL import Image
from pypdf import PdfWriter
from pypdf.generic import (
    DictionaryObject,
    IndirectObject,
    NameObject,
    NumberObject,
    StreamObject,
)

LONG_SIDE = 842  # A4's, in points. A photograph does not say how large its leaf is.


class Binder:
    def __init__(self, title: str) -> None:
        self._writer = PdfWriter()
        self._writer.add_metadata({"/Title": title})
        self._writer.page_mode = "/UseOutlines"

    def add_cover(self, pdf: bytes, bookmark: str) -> IndirectObject:
        first = len(self._writer.pages)
        self._writer.append(BytesIO(pdf), import_outline=False)
        return self._writer.add_outline_item(title=bookmark, page_number=first)

    def add_picture(self, jpeg: bytes, bookmark: str, under: IndirectObject | None) -> None:
        image = Image.open(BytesIO(jpeg))
        width, height = (max(3, each * LONG_SIDE / max(image.size)) for each in image.size)
        page = self._writer.add_blank_page(width, height)
        picture, drawing = StreamObject(), StreamObject()
        picture.set_data(jpeg)
        colours = "/DeviceGray" if image.mode == "L" else "/DeviceRGB"
        names = {"Type": "/XObject", "Subtype": "/Image", "Filter": "/DCTDecode"}
        numbers = {"Width": image.width, "Height": image.height, "BitsPerComponent": 8}
        for key, name in (names | {"ColorSpace": colours}).items():
            picture[NameObject(f"/{key}")] = NameObject(name)
        for key, number in numbers.items():
            picture[NameObject(f"/{key}")] = NumberObject(number)
        drawing.set_data(f"{width:.2f} 0 0 {height:.2f} 0 0 cm /Picture Do".encode())
        pictures = DictionaryObject({NameObject("/Picture"): self._writer._add_object(picture)})
        page[NameObject("/Resources")] = DictionaryObject({NameObject("/XObject"): pictures})
        page[NameObject("/Contents")] = self._writer._add_object(drawing)
        if bookmark:
            self._writer.add_outline_item(title=bookmark, page_number=page, parent=under)

    def write(self, file: IO[bytes]) -> None:
        self._writer.write(file)
