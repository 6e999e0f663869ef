"""Writes reports and exports as xlsx, one row at a time."""

import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal
from math import isfinite
from typing import TYPE_CHECKING, BinaryIO

from dossiers.sheets.limits import EXCEL_ROWS

if TYPE_CHECKING:
    from xlsxwriter import Workbook

HEADER_STYLE = {"bold": True, "bg_color": "#EEF1F4", "bottom": 1}

_CELL_LENGTH = 32_767
_NAME_LENGTH = 31
_EXACT_NUMBERS_BELOW = 10**15
_NARROWEST, _WIDEST = 8, 60
_MEASURED_ROWS = 500
_FORBIDDEN_IN_NAME = re.compile(r"[\[\]:*?/\\\x00-\x1f]")
_SURROGATE = re.compile("[\ud800-\udfff]")


def write_workbook(
    target: BinaryIO, sheets: Iterable[tuple[str, Sequence[str], Iterable[Sequence[object]]]]
) -> None:
    """Each sheet is a name, a header and rows. Rows past Excel's limit go on a further sheet."""
    options = {"constant_memory": True, "remove_timezone": True, "use_zip64": True}
    from xlsxwriter import Workbook

    with Workbook(target, options) as workbook:
        for name, header, rows in sheets:
            page = _Page(workbook, name, header)
            for row in rows:
                if page.row_count == EXCEL_ROWS:
                    page = _Page(workbook, name, header)
                page.append(row)


class _Page:
    def __init__(self, workbook: "Workbook", name: str, header: Sequence[str]) -> None:
        taken = {sheet.name.lower() for sheet in workbook.worksheets()}
        self.sheet = workbook.add_worksheet(_free_name(name, taken))
        self.day_style = workbook.add_format({"num_format": "yyyy-mm-dd"})
        self.moment_style = workbook.add_format({"num_format": "yyyy-mm-dd hh:mm"})
        self.widths: dict[int, int] = {}
        self.row_count = 0
        if header:
            self.sheet.freeze_panes(1, 0)
            self.append(header, workbook.add_format(HEADER_STYLE))

    def append(self, values: Sequence[object], style: object = None) -> None:
        for column, value in enumerate(_cells(values)):
            if value is None or value == "":
                continue
            self._write(column, value, style)
            if self.row_count < _MEASURED_ROWS:
                self._widen(column, value)
        self.row_count += 1

    def _write(self, column: int, value: object, style: object) -> None:
        place = (self.row_count, column)
        if isinstance(value, bool):
            self.sheet.write_boolean(*place, value)
        elif isinstance(value, date):
            has_time = isinstance(value, datetime)
            self.sheet.write_datetime(
                *place, value, self.moment_style if has_time else self.day_style
            )
        elif not isinstance(value, str):
            self.sheet.write_number(*place, value)
        elif value.startswith("<r>") and value.endswith("</r>"):
            # XlsxWriter would copy such a text into the file as its own markup.
            self.sheet.write_rich_string(*place, value[0], value[1], value[2:])
        else:
            self.sheet.write_string(*place, value, style)

    def _widen(self, column: int, value: object) -> None:
        shown = str(value)[: 16 if isinstance(value, datetime) else _WIDEST]
        needed = sum(1 if character.isascii() else 2 for character in shown) + 2
        width = min(max(needed, _NARROWEST), _WIDEST)
        if width > self.widths.get(column, 0):
            self.widths[column] = width
            self.sheet.set_column(column, column, width)


def _cells(values: Sequence[object]) -> Iterator[object]:
    for value in values:
        if value is None or _is_exact_number(value) or _is_excel_date(value):
            yield value
        else:
            yield from _pieces(_SURROGATE.sub("\ufffd", str(value)))


def _is_exact_number(value: object) -> bool:
    return (
        isinstance(value, int | float | Decimal)
        and (isinstance(value, int) or isfinite(value))
        and -_EXACT_NUMBERS_BELOW < value < _EXACT_NUMBERS_BELOW
    )


def _is_excel_date(value: object) -> bool:
    return isinstance(value, date) and value.year >= 1900


def _pieces(text: str) -> Iterator[str]:
    """Excel counts UTF-16 units, so a rare character such as 𠮷 takes two places."""
    while True:
        units = text[:_CELL_LENGTH].encode("utf-16-le")[: 2 * _CELL_LENGTH]
        piece = units.decode("utf-16-le", "ignore")
        yield piece
        text = text[len(piece) :]
        if not text:
            return


def _free_name(wanted: str, taken: set[str]) -> str:
    base = _FORBIDDEN_IN_NAME.sub(" ", wanted)[:_NAME_LENGTH].strip("' ") or "Sheet"
    name = base
    copy = 1
    while name.lower() in taken:
        copy += 1
        suffix = f" ({copy})"
        name = base[: _NAME_LENGTH - len(suffix)] + suffix
    return name
