"""What an Excel sheet shows, where that is not what it stores.

calamine gives stored values: a hidden row like any other, and a year for a cell that shows 5月1日.
"""

import posixpath
import re
import struct
from collections import defaultdict
from dataclasses import dataclass, field
from datetime import date, timedelta
from io import BytesIO
from xml.etree import ElementTree
from zipfile import ZipFile

from dossiers.sheets.files import xls_extent

EXCEL_DAY_ZERO = date(1899, 12, 30)
_NO_YEAR, _NO_DAY, _YEAR_ALONE = "{0.month}月{0.day}日", "{0.year}-{0.month:02}", "{0.year}"
# The formats that have a number and no text (ECMA-376 part 1, 18.8.30), as in a Chinese Excel.
_BUILT_IN = dict.fromkeys((16, 28, 29, 51, 53, 54, 56, 58), _NO_YEAR) | dict.fromkeys(
    (17, 27, 36, 50, 52, 57), _NO_DAY
)
_LITERALS = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|general|;.*')
_MAY_HIDE = re.compile(rb"""hidden=["'][1t]| ht=["']0["']""")
_ROW, _FORMAT, _STYLE, _SHEET_NAME, _START_OF_SHEET = 0x0208, 0x041E, 0x00E0, 0x0085, 0x0809
_NUMBERS, _RUN_OF_NUMBERS = (0x0006, 0x0203, 0x027E), 0x00BD
_HIDDEN_FLAG = 0x20


@dataclass
class Appearance:
    """`part_dates` has, by row and column, how a cell words a date that it shows only part of."""

    hidden_rows: set[int] = field(default_factory=set)
    part_dates: dict[int, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    _reworded: dict[tuple[int, str], str] = field(default_factory=dict)

    def shown(self, row: int, stored: list[str]) -> list[str]:
        cells = list(stored)
        for column, wording in self.part_dates.get(row, {}).items():
            if column < len(cells) and (day := _stored_day(cells[column])):
                cells[column] = self._reworded[column, stored[column]] = wording.format(day)
        return cells

    def shown_from_above(self, column: int, stored: str) -> str:
        return self._reworded.get((column, stored), stored)


def _stored_day(text: str) -> date | None:
    """None for a year typed into a date's cell, which `restore_date` knows by its whole date."""
    try:
        if re.fullmatch(r"\d{5}(\.\d+)?", text):
            return EXCEL_DAY_ZERO + timedelta(days=int(text[:5]))
        day = date.fromisoformat(text[:10]) if text[4:5] == "-" else None
    except ValueError:
        return None
    return day if day and day.year > 1905 else None


def _wording(number: int, formats: dict[int, str]) -> str | None:
    if number not in formats:
        return _BUILT_IN.get(number)
    code = _LITERALS.sub("", formats[number].lower())
    if "0" in code or "#" in code:
        return None
    if "y" in code or "e" in code:
        return None if "d" in code else _NO_DAY if "m" in code else _YEAR_ALONE
    return _NO_YEAR if "d" in code and "m" in code else None


def of_xlsx(archive: ZipFile) -> dict[int, Appearance]:
    """By each sheet's place in the workbook."""
    parts = {name.lower(): name for name in archive.namelist()}
    book = next(name for name in parts if name.endswith("workbook.xml"))
    folder = posixpath.dirname(book)

    def read(path: str) -> bytes:
        name = parts.get(posixpath.normpath(posixpath.join("/", folder, path.lower()))[1:])
        return archive.read(name) if name else b"<none/>"

    links = ElementTree.fromstring(read("_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    styles = ElementTree.fromstring(read("styles.xml"))
    formats = {
        int(each.get("numFmtId", 0)): each.get("formatCode", "")
        for each in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    wordings = {
        str(style): wording
        for style, each in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        if (wording := _wording(int(each.get("numFmtId", 0)), formats))
    }
    found: dict[int, Appearance] = defaultdict(Appearance)
    sheets = ElementTree.fromstring(archive.read(parts[book])).iterfind("{*}sheets/{*}sheet")
    for index, sheet in enumerate(sheets):
        link = next((value for name, value in sheet.items() if name.endswith("}id")), None)
        xml = read(targets.get(link, ""))
        if wordings or _MAY_HIDE.search(xml):
            found[index] = _of_sheet(xml, wordings)
    return found


def _of_sheet(xml: bytes, wordings: dict[str, str]) -> Appearance:
    from xlsxwriter.utility import xl_cell_to_rowcol

    appearance, number = Appearance(), 0
    for _, row in ElementTree.iterparse(BytesIO(xml)):
        if row.tag.rpartition("}")[2] != "row":
            continue
        number = int(row.get("r", number + 1))
        if row.get("hidden") in ("1", "true") or row.get("ht") == "0":
            appearance.hidden_rows.add(number)
        for position, cell in enumerate(row):
            if (wording := wordings.get(cell.get("s", "0"))) and cell.get("t") in (None, "n", "d"):
                column = xl_cell_to_rowcol(cell.attrib["r"])[1] if cell.get("r") else position
                appearance.part_dates[number][column] = wording
        row.clear()
    return appearance


def of_xls(data: bytes) -> dict[int, Appearance]:
    stream = xls_extent.workbook_stream(data) or b""
    found: dict[int, Appearance] = defaultdict(Appearance)
    formats: dict[int, str] = {}
    wordings: dict[int, str | None] = {}
    starts: dict[int, int] = {}
    sheet = Appearance()
    for kind, offset, length in xls_extent.records(stream):
        body = stream[offset : offset + length]
        words = struct.unpack_from(f"<{length // 2}H", body)
        if kind == _FORMAT:
            encoding = "utf-16-le" if body[4:5] == b"\x01" else "latin-1"
            formats[words[0]] = body[5:].decode(encoding, "replace")
        elif kind == _STYLE:
            wordings[len(wordings)] = _wording(words[1], formats)
        elif kind == _SHEET_NAME:
            starts[words[0] + (words[1] << 16)] = len(starts)
        elif kind == _START_OF_SHEET and offset - 4 in starts:
            sheet = found[starts[offset - 4]]
        elif kind == _ROW and words[6] & _HIDDEN_FLAG:
            sheet.hidden_rows.add(words[0] + 1)
        elif kind in _NUMBERS or kind == _RUN_OF_NUMBERS:
            styles = words[2:-1:3] if kind == _RUN_OF_NUMBERS else words[2:3]
            for column, style in enumerate(styles, words[1]):
                if wording := wordings.get(style):
                    sheet.part_dates[words[0] + 1][column] = wording
    return found
