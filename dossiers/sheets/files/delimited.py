"""Splits text into cells, finding the separator from the text itself."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from dossiers.sheets.files.grid import Grid, Row, clean_cell, without_empty_tail
from dossiers.sheets.limits import (
    EXCEL_COLUMNS,
    EXCEL_ROWS,
    TooManyRows,
    check_cells,
    too_many_cells,
)
from dossiers.sheets.tables.columns import columns_named, is_header

_SEPARATORS = ("\t", ",", ";", "|", "，", "；")
_HEADED_SEPARATORS = (*_SEPARATORS, "、", "\u3000", " ", ":", "^", "~")
_LINE_END = re.compile("\r\r?\n|[\r\x85\u2028\u2029]")
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
_EXCEL_TEXT_FORMULA = re.compile(r'="([^"]*)"')
_SAMPLE_ROWS = 60


def split_text(text: str, max_rows: int) -> Grid:
    """With no separator to be found, each line is one cell."""
    text = _LINE_END.sub("\n", text).lstrip("\ufeff")
    if text.count("\n") > EXCEL_ROWS:
        raise TooManyRows(max_rows)
    # Excel obeys this line and does not show it, so it takes no row number.
    declared = _DECLARED_SEPARATOR.match(text)
    lines = text[declared.end() if declared else 0 :].split("\n")
    if declared and declared[1] in _HEADED_SEPARATORS:
        separator = declared[1]
    else:
        separator = _find_separator(lines)
    rows = list(islice(_rows(lines, separator), max_rows + 1))
    if len(rows) > max_rows:
        raise TooManyRows(max_rows)
    return Grid(rows, separator=separator)


def _find_separator(lines: list[str]) -> str:
    sample = [line[:2000] for line in islice(filter(_has_words, lines), _SAMPLE_ROWS)]
    tables = {
        separator: list(_rows(sample, separator))
        for separator in _HEADED_SEPARATORS
        if any(separator in line for line in sample)
    }
    named = {
        separator: len(columns_named(row.cells))
        for separator, rows in tables.items()
        for row in rows
        if is_header(row.cells)
    }
    if named:
        return max(named, key=named.__getitem__)
    # Nobody types a tab as punctuation; the other marks separate only if they do so regularly.
    if "\t" in tables:
        return "\t"
    regularity = {s: _regularity(tables[s]) for s in _SEPARATORS if tables.get(s)}
    regular = [separator for separator, share in regularity.items() if share > 0.6]
    return max(regular, key=regularity.__getitem__, default="")


def _has_words(line: str) -> bool:
    return bool(line.strip(' \t,;|"'))


def _regularity(rows: list[Row]) -> float:
    widths = Counter(min(len(row.cells), 2) for row in rows)
    return widths[2] / len(rows)


def _rows(lines: list[str], separator: str) -> Iterator[Row]:
    cell_count = 0
    for number, record in enumerate(_records(lines, separator), start=1):
        if not any(record):
            continue
        record = without_empty_tail(record)
        cell_count += len(record)
        check_cells(cell_count)
        cells = without_empty_tail([cell and _cell_text(cell) for cell in record])
        if cells:
            yield Row(number, cells, line=separator.join(record))


def _cell_text(cell: str) -> str:
    formula = _EXCEL_TEXT_FORMULA.fullmatch(cell)
    return clean_cell(formula[1] if formula else cell)


def _records(lines: list[str], separator: str) -> Iterator[list[str]]:
    position = 0
    while position < len(lines):
        line = lines[position]
        length = 1
        if not separator:
            yield [line]
        elif line.count(separator) > EXCEL_COLUMNS:
            raise too_many_cells()
        elif '"' not in line:
            yield line.split(separator)
        else:
            record, length = _quoted_record(lines, position, separator)
            yield record
        position += length


def _quoted_record(lines: list[str], start: int, separator: str) -> tuple[list[str], int]:
    """The record that begins at `start`, and how many lines it takes."""
    following = (lines[index].rstrip(" ") + "\n" for index in range(start, len(lines)))
    reader = csv.reader(
        following, delimiter=separator, strict=True, skipinitialspace=separator != " "
    )
    try:
        return next(reader), reader.line_num
    except csv.Error:
        # The quotation mark was part of a title, and must not swallow the rows after it.
        return [_unquoted(cell) for cell in lines[start].split(separator)], 1


def _unquoted(cell: str) -> str:
    quoted = re.fullmatch(r'"([^"]*)"', cell.strip())
    return quoted[1] if quoted else cell
