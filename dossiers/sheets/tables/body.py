"""Reads the rows of one sheet, so that each is an entry or is set aside with its reason."""

import re
from collections.abc import Iterator

from dossiers.base.phrases import Phrase
from dossiers.sheets.files.grid import Grid, Row
from dossiers.sheets.tables import captions
from dossiers.sheets.tables.columns import Column, Header
from dossiers.sheets.tables.counting import settle_leaves
from dossiers.sheets.tables.entries import Entry, Findings
from dossiers.sheets.tables.kinds import Kind, Line, has_number, sort_out
from dossiers.sheets.tables.naming import Namer
from dossiers.sheets.tables.sections import Section, UnreadCells
from dossiers.sheets.tables.totals import is_footer, is_total, without_totals
from dossiers.sheets.tables.typed_lines import counted_line, split_at_slash, without_numbers

_DITTO = re.compile(
    r"""[(（]?(?:[同仝]\s*[上前]|上同|(?:[〃″”“"＂々]\s*)+|''|’’|′′|,,|ditto|-?do[.-]|同)[)）。]?""",
    re.IGNORECASE,
)
_LONGEST_DITTO = 7
_HEAD = Phrase("The names of the columns.")
_CAPTION = Phrase("A caption, a label or a remark.")
_EMPTY = Phrase("Nothing in the columns that were read.")
_HIDDEN = Phrase("This row is hidden, so it was left out. Hidden rows can be taken if you say so.")


def read_sections(
    grid: Grid, above: list[Row], sections: list[Section], sheet: str, findings: Findings
) -> list[Entry]:
    namer = Namer(grid.name, findings)
    unread = UnreadCells(grid.separator, findings)
    lines: list[Line] = []
    by_head: dict[str, tuple[Header, list[Line], list[Row]]] = {}
    _read_above(above, sections[0], sheet, namer, findings)
    for section in sections:
        section.is_last = section is sections[-1]
        for row in section.head:
            findings.set_aside(Entry(row.number, {}, sheet, text=row.text), _HEAD)
        header, own, examples = by_head.setdefault(section.header.key, (section.header, [], []))
        for line in _lines(section, sheet, above, findings):
            kind, row, entry = line
            if kind is Kind.ITEM:
                _follow_ditto_marks(entry, lines, findings)
                namer.name(entry, header)
                examples.append(section.in_columns(row))
                if not row.prose:
                    unread.report(examples[-1], entry, header)
            elif kind is Kind.TOTAL:
                namer.end_block()
            elif kind is not Kind.FOOTER:
                findings.set_aside(entry, _CAPTION if kind is Kind.CAPTION else _EMPTY)
                if kind is Kind.CAPTION:
                    namer.see(row)
                continue
            own.append(line)
            lines.append(line)
    for key, (header, own, examples) in by_head.items():
        _tidy_titles([line.entry for line in own if line.kind is Kind.ITEM], header)
        findings.tables.setdefault(key, settle_leaves(own, header, findings).table(examples))
    hidden = {line.row.number for line in lines if line.row.hidden}
    entries = without_totals(((row, entry) for _, row, entry in lines), findings)
    return [entry for entry in entries if entry.row not in hidden or _is_taken(entry, findings)]


def _read_above(
    rows: list[Row], section: Section, sheet: str, namer: Namer, findings: Findings
) -> None:
    for row in rows:
        entry = section.entry(row, sheet)
        is_item = entry[Column.TITLE] and has_number(entry) and not is_total(row, entry)
        is_item = is_item and not any(captions.is_label(cell) for cell in row.filled)
        if is_item and not row.prose:
            message = Phrase("This row looks like an item, but is above the header. Move it down.")
            findings.error(entry, message)
            continue
        findings.set_aside(entry, _CAPTION)
        if not (is_total(row, entry) or is_footer(row, entry)):
            namer.see(row)


def _lines(section: Section, sheet: str, above: list[Row], findings: Findings) -> Iterator[Line]:
    for line in sort_out(section, sheet, above, items_only=findings.choices.items_only):
        kind, row, entry = line
        # In a document, a list may go on under its table as typed lines.
        if kind is Kind.CAPTION and row.prose and (typed := counted_line(row.line)):
            item = Entry(row.number, typed, sheet, text=entry.text)
            if not captions.is_labelled(row, has_number=True):
                message = Phrase("This line is outside the table, and was read as an item.")
                findings.warning(item, message)
                line = Line(Kind.ITEM, row, item)
        yield line


def _follow_ditto_marks(entry: Entry, earlier: list[Line], findings: Findings) -> None:
    for column, text in entry.cells.items():
        if 0 < len(text) <= _LONGEST_DITTO and _DITTO.fullmatch(text):
            items = (line.entry for line in reversed(earlier) if line.kind is Kind.ITEM)
            above = next(items, None)
            entry.cells[column] = above[column] if above else ""
            if above is None:
                message = Phrase("“%(mark)s” repeats the row above, but there is none.", mark=text)
                findings.error(entry, message)


def _tidy_titles(entries: list[Entry], header: Header) -> None:
    """A cell may hold `2、抢伞 / 谭青霜编剧`. Typed lines are cut up already."""
    if not any(header.names) and Column.RESPONSIBILITY in header.positions:
        return
    titles = without_numbers([entry[Column.TITLE] for entry in entries])
    for entry, title in zip(entries, titles, strict=True):
        entry.cells[Column.TITLE] = title
        if Column.RESPONSIBILITY not in entry.cells:
            entry.cells[Column.TITLE], entry.cells[Column.RESPONSIBILITY] = split_at_slash(title)


def _is_taken(entry: Entry, findings: Findings) -> bool:
    findings.hidden_rows += 1
    if not findings.choices.take_hidden:
        findings.warning(entry, _HIDDEN)
        findings.set_aside(entry, Phrase("A hidden row."))
    return findings.choices.take_hidden
