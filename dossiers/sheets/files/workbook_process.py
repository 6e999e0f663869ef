"""A script: a workbook's bytes in, its cells out as JSON.

A damaged workbook can make calamine abort, which no `except` catches. It therefore runs apart
from the server, and imports nothing of the project so that it starts quickly.
"""

import json
import sys
from bisect import bisect_right
from contextlib import suppress
from datetime import datetime, time
from io import BytesIO

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

MEMORY_BYTES = 2 * 1024**3

RawRow = tuple[int, list[str], dict[int, str]]


def cell_text(value: object) -> str:
    if isinstance(value, float):
        # Excel keeps 15 digits; any beyond are binary noise.
        return f"{value:.15g}"
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return str(value)


def filled_rows(sheet: CalamineSheet, max_rows: int) -> list[RawRow]:
    rows: dict[int, RawRow] = {}
    for index, values in enumerate(sheet.to_python(skip_empty_area=False)):
        if values.count("") < len(values):
            rows[index] = (index + 1, [cell_text(value) for value in values], {})
            if len(rows) > max_rows:
                break
    indexes = list(rows)
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        if top in rows and left < len(rows[top][1]):
            for index in indexes[bisect_right(indexes, top) : bisect_right(indexes, bottom)]:
                rows[index][2][left] = rows[top][1][left]
    return list(rows.values())


def main() -> None:
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
    room = int(sys.argv[1])
    workbook = CalamineWorkbook.from_filelike(BytesIO(sys.stdin.buffer.read()))
    sheets = []
    for index, about in enumerate(workbook.sheets_metadata):
        if about.typ == SheetTypeEnum.WorkSheet and room >= 0:
            sheet = workbook.get_sheet_by_name(about.name)
            rows = filled_rows(sheet, room)
            room -= len(rows)
            merges = sheet.merged_cell_ranges or ()
            wide = [top + 1 for (top, left), (_, right) in merges if right > left]
            hidden = about.visible != SheetVisibleEnum.Visible
            sheets.append((index, about.name, hidden, wide, rows))
    sys.stdout.buffer.write(json.dumps(sheets, ensure_ascii=False).encode())


if __name__ == "__main__":
    main()
