"""Decides whether a table's numbers are counts or page numbers, and gives each item its leaves."""

from dataclasses import replace

from dossiers.base.phrases import Phrase
from dossiers.sheets.tables import page_numbers
from dossiers.sheets.tables.column_names import Fit
from dossiers.sheets.tables.columns import Column, Header, column_named
from dossiers.sheets.tables.entries import Entry, Findings
from dossiers.sheets.tables.kinds import Kind, Line
from dossiers.sheets.tables.quantities import count_in
from dossiers.sheets.tables.totals import leaves_in_total


def settle_leaves(lines: list[Line], header: Header, findings: Findings) -> Header:
    """`lines` are all those under one head. Gives the header as it was read in the end."""
    items: list[Entry] = []
    totals: dict[int, int] = {}
    for kind, row, entry in lines:
        # A line typed outside the table has its own count.
        if kind is Kind.ITEM and entry[Column.TITLE] and not row.prose:
            items.append(entry)
            _fall_back(row.cells, entry, header, findings)
        elif kind is Kind.TOTAL and items and (leaves := leaves_in_total(row, entry)):
            totals.setdefault(items[-1].row, int(leaves))
    if not items:
        return header
    if Column.LEAVES in header.positions:
        if header.fit_of(Column.LEAVES) is Fit.OUTRANKS:
            return header
        if header.is_chosen or not page_numbers.are_page_numbers(items):
            _warn_if_either(items, totals, findings)
            return header
        header = _as_page_numbers(items, header, findings)
    name = header.name_of(Column.PAGES)
    are_ranges = Column.LAST_PAGE in header.positions or name.startswith(("起止", "起讫", "起迄"))
    page_numbers.count_leaves(items, totals, findings, are_ranges=are_ranges)
    return header


def _fall_back(cells: list[str], entry: Entry, header: Header, findings: Findings) -> None:
    """Where 张数 is empty, and 页数 is not."""
    if entry.number or Column.LEAVES not in header.positions:
        return
    for name, cell in zip(header.names, cells, strict=False):
        if cell and column_named(name) is Column.LEAVES:
            entry.cells[Column.LEAVES] = cell
            message = Phrase(
                "%(empty)s is empty, so the leaves were taken from %(name)s. Check them.",
                empty=header.name_of(Column.LEAVES),
                name=name,
            )
            findings.warning(entry, message)
            return


def _as_page_numbers(items: list[Entry], header: Header, findings: Findings) -> Header:
    if header.fit_of(Column.LEAVES) is Fit.PLAIN:
        message = Phrase(
            "The column “%(name)s” holds ranges, so it was read as page numbers, not as counts.",
            name=header.name_of(Column.LEAVES),
        )
        findings.warning(items[0], message)
    for entry in items:
        entry.cells[Column.PAGES] = entry.cells.pop(Column.LEAVES)
    positions = dict(header.positions)
    positions[Column.PAGES] = positions.pop(Column.LEAVES)
    return replace(header, positions=positions)


def _warn_if_either(items: list[Entry], totals: dict[int, int], findings: Findings) -> None:
    if not page_numbers.may_be_page_numbers(items):
        return
    counted = sum(count_in(entry.number) or 0 for entry in items)
    if counted not in (sum(totals.values()), *totals.values()):
        message = Phrase(
            "The numbers in rows %(first)s to %(last)s start at 1 and only rise (%(numbers)s). "
            "They were read as counts of leaves. If they are the pages on which the items start, "
            "take their column for 页码, and give the last item's leaves.",
            first=items[0].row,
            last=items[-1].row,
            numbers=", ".join(entry.number for entry in items[:5]) + "…" * (len(items) > 5),
        )
        findings.warning(items[0], message)
