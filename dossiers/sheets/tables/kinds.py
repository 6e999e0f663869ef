"""Tells each row under a head for what it is: an item, a total, a footer or a caption."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from dossiers.sheets.files.grid import Row
from dossiers.sheets.tables import captions
from dossiers.sheets.tables.columns import NUMBER_COLUMNS, Column
from dossiers.sheets.tables.entries import Entry
from dossiers.sheets.tables.page_numbers import pages_in
from dossiers.sheets.tables.quantities import count_in
from dossiers.sheets.tables.sections import Section
from dossiers.sheets.tables.totals import is_footer, is_total

_ORDINAL = re.compile(r"[(（]?[一二三四五六七八九十]{1,3}[)）、.]?")
_NUMBERED_LINE = re.compile(r"\s*[(（]?\d{1,3}[)）.．、\s]")


class Kind(Enum):
    ITEM = auto()
    TOTAL = auto()
    FOOTER = auto()
    CAPTION = auto()
    EMPTY = auto()  # In the columns that are read.
    LONE = auto()  # Words alone: a caption, or an item that lacks its leaves.


class Line(NamedTuple):
    kind: Kind
    row: Row
    entry: Entry


def has_number(entry: Entry) -> bool:
    number = entry.number
    return number.isdecimal() or count_in(number) is not None or pages_in(number) is not None


def sort_out(section: Section, sheet: str, above: list[Row], *, items_only: bool) -> Iterator[Line]:
    """`above` are the lines over the sheet's first head."""
    entries = [section.entry(row, sheet) for row in section.rows]
    kinds = [_kind(section, row, entry) for row, entry in zip(section.rows, entries, strict=True)]
    if section.recut:
        _keep_numbered_lines(section.rows, kinds)
    repeated = {row.text for row in above}
    is_captioned = any(captions.title_in(row.text) for row in above)
    last_item = max((at for at, kind in enumerate(kinds) if kind is Kind.ITEM), default=-1)
    first_item = next((at for at, kind in enumerate(kinds) if kind is Kind.ITEM), len(kinds))
    in_blocks = False
    for at, (row, entry) in enumerate(zip(section.rows, entries, strict=True)):
        if kinds[at] is Kind.LONE:
            follows_end = at > 0 and kinds[at - 1] in (Kind.TOTAL, Kind.FOOTER, Kind.CAPTION)
            follows_gap = at > 0 and row.number > section.rows[at - 1].number + 1
            if row.text in repeated:
                is_caption = True
            elif at > last_item:
                heads_next = not section.is_last and (is_captioned or follows_gap)
                is_caption = follows_end or heads_next or not entry[Column.TITLE]
            elif not entry[Column.TITLE] or Column.DOSSIER in entry.cells:
                is_caption = False
            else:
                opens = at < first_item and not (is_captioned or items_only)
                is_apart = is_captioned and (follows_end or follows_gap)
                stands_over_items = kinds[at + 1] is not Kind.LONE and (in_blocks or is_apart)
                is_caption = opens or stands_over_items or _is_first(section, at + 1, entries)
                in_blocks |= is_caption
            kinds[at] = Kind.CAPTION if is_caption else Kind.ITEM
        yield Line(kinds[at], row, entry)


def _keep_numbered_lines(rows: list[Row], kinds: list[Kind]) -> None:
    """Where the items are numbered, so is one that lacks its leaves."""
    numbered = [at for at, row in enumerate(rows) if _NUMBERED_LINE.match(row.line)]
    if any(kinds[at] is Kind.ITEM for at in numbered):
        for at in numbered:
            kinds[at] = Kind.ITEM if kinds[at] is Kind.LONE else kinds[at]


def _is_first(section: Section, at: int, entries: list[Entry]) -> bool:
    typed = section.rows[at].line if section.recut else ""
    return entries[at][Column.SERIAL] == "1" or bool(re.match(r"\s*[(（]?1[)）.．、]", typed))


def _kind(section: Section, row: Row, entry: Entry) -> Kind:
    is_counted = has_number(entry)
    if captions.is_labelled(row, has_number=is_counted):
        return Kind.CAPTION
    if is_total(row, entry):
        return Kind.TOTAL
    if is_footer(row, entry):
        return Kind.FOOTER
    if is_counted and (not row.prose or row.number in section.recut):
        return Kind.ITEM
    if (row.prose and not section.recut) or captions.is_name_of_a_form(row.text):
        return Kind.ITEM if entry[Column.TITLE] and entry[Column.SERIAL] else Kind.CAPTION
    filled = section.in_columns(row).filled
    words = filled[1:] if len(filled) == 2 and _ORDINAL.fullmatch(filled[0]) else filled
    is_lone = len(words) == 1 and not words[0].rstrip(".、").isdigit()
    read = {column for column, text in entry.cells.items() if text} - {Column.SERIAL}
    if not read:
        return Kind.CAPTION if is_lone and (row.wide or row.cell(0)) else Kind.EMPTY
    if not is_lone or not read.isdisjoint((Column.DOSSIER, *NUMBER_COLUMNS)):
        return Kind.ITEM
    return Kind.CAPTION if row.wide and not row.cell(1) and len(row.cells) == 1 else Kind.LONE
