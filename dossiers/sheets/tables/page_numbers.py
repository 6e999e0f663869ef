"""Turns page numbers into counts of leaves: `1`, `21`, `22-33` are 20, 1 and 12."""

import re
from itertools import pairwise
from typing import NamedTuple

from dossiers.base.phrases import Phrase
from dossiers.chinese.text import half_width
from dossiers.sheets.tables.columns import Column
from dossiers.sheets.tables.dates import MONTHS
from dossiers.sheets.tables.entries import Entry, Findings
from dossiers.sheets.tables.quantities import excerpt

DASH = "[-‐‑–—―−－~～〜至到]"
_PAGE = r"(?:第|p{1,2}\.?)?(\d{1,4})(?:\.0+)?[页頁张張]?"
_PAGES = re.compile(rf"'?{_PAGE}(?:(?:{DASH}+|/)(?:{_PAGE})?)?")
_MONTH = f"({'|'.join(MONTHS)})"
# What a spreadsheet makes of 1-20 or 3-45.
_AS_A_DATE = re.compile(
    rf"(?:\d{{4}}[-/年])?(\d\d?)月(\d\d?)日|\d{{4}}[-/](\d\d?)[-/](\d\d?)|(\d\d?)/(\d\d?)/\d{{4}}"
    rf"|(\d\d?)-{_MONTH}|{_MONTH}-(\d\d?)|(?:19|20)([3-9]\d)-(0\d|1[0-2])"
)


class Pages(NamedTuple):
    first: int
    last: int | None
    was_a_date: bool = False


def pages_in(text: str) -> Pages | None:
    plain = half_width(text).lower().replace(" ", "")
    if match := _AS_A_DATE.fullmatch(plain):
        parts = filter(None, match.groups())
        first, last = sorted(MONTHS.index(p) + 1 if p in MONTHS else int(p) for p in parts)
        return Pages(first, last, was_a_date=True)
    match = _PAGES.fullmatch(plain)
    return Pages(int(match[1]), int(match[2]) if match[2] else None) if match else None


def _by_dossier(entries: list[Entry]) -> list[list[Entry]]:
    dossiers: dict[object, list[Entry]] = {}
    for entry in entries:
        dossiers.setdefault((entry[Column.DOSSIER], entry[Column.DOSSIER_NUMBER]), []).append(entry)
    return list(dossiers.values())


def _rise_from_one(numbers: list[int]) -> bool:
    return numbers[0] == 1 and all(a < b for a, b in pairwise(numbers))


def _firsts(entries: list[Entry]) -> list[int]:
    return [(pages_in(entry.number) or Pages(0, None)).first for entry in entries]


def _run_as_pages_do(entries: list[Entry]) -> bool:
    runs = _by_dossier(entries)
    return all(_rise_from_one(_firsts(run)) for run in runs) or _rise_from_one(_firsts(entries))


def are_page_numbers(entries: list[Entry]) -> bool:
    """Whatever their column is called: they run on from 1, and a count is never a range."""
    others = [pages_in(entry.number) for entry in entries if not entry.number.isdecimal()]
    ranges = [pages and pages.last for pages in others]
    is_all_ranges = len(ranges) == len(entries) > 1 and all(ranges)
    return any(ranges) and (is_all_ranges or _run_as_pages_do(entries))


def may_be_page_numbers(entries: list[Entry]) -> bool:
    """1 and 2 alone are too likely to be counts."""
    if len(entries) < 2 or not all(half_width(entry.number).isdecimal() for entry in entries):
        return False
    return max(_firsts(entries)) > 2 and _run_as_pages_do(entries)


def count_leaves(
    entries: list[Entry], totals: dict[int, int], findings: Findings, *, are_ranges: bool
) -> None:
    """`totals` has the leaves that a total gives, by the row of the item above it.

    Under a head that promises ranges, a single number is one leaf.
    """
    pages = {entry.row: each for entry in entries if (each := _pages_of(entry, findings))}
    runs = _by_dossier(entries)
    following = {a.row: b for run in runs for a, b in pairwise(run)}
    # Numbers may also run on from one dossier to the next.
    opening = {run[0].row for run in runs}
    following = {a.row: b for a, b in pairwise(entries) if b.row in opening} | following
    nexts = {row: pages.get(entry.row) for row, entry in following.items()}
    steps = [(each, after) for row, each in pages.items() if (after := nexts.get(row))]
    onward = [(each, after.first - each.first) for each, after in steps if after.first > each.first]
    has_ranges = are_ranges or any(each.last for each, _ in onward)
    has_starts = any(not each.last and step > 1 for each, step in onward)
    firsts = {each.first for each in pages.values()}
    for entry in entries:
        if not (own := pages.get(entry.row)):
            continue
        after = nexts.get(entry.row)
        if own.last:
            last = own.last
            if after and after.first not in (1, last + 1) and last + 1 not in firsts:
                findings.warning(entry, _not_following(own, after))
        elif after and after.first > own.first:
            last = after.first - 1
            if has_ranges and last > own.first and not are_ranges:
                findings.warning(entry, _read_up_to(own.first, last))
        elif has_ranges and not has_starts:
            last = own.first
        elif len(runs) == len(totals) and totals.get(entry.row, 0) >= own.first:
            last = totals[entry.row]
        else:
            entry.trouble = Phrase(
                "Only the first page of this item is given, so its leaves are not known. "
                "Give its leaves, or write its pages as %(first)s-%(example)s.",
                first=own.first,
                example=own.first + 3,
            )
            continue
        entry.cells[Column.LEAVES] = str(last - own.first + 1)


def _pages_of(entry: Entry, findings: Findings) -> Pages | None:
    typed = "-".join(filter(None, (entry[Column.PAGES], entry[Column.LAST_PAGE])))
    pages = pages_in(typed) if entry[Column.PAGES] else None
    if pages is None or pages.first < 1 or (pages.last is not None and pages.last < pages.first):
        entry.trouble = Phrase(
            "“%(text)s” is not a page number. Type the item's first and last pages, such as 22-33.",
            text=excerpt(typed),
        )
        return None
    if pages.was_a_date:
        message = Phrase(
            "The spreadsheet seems to have changed these pages to the date “%(text)s”. "
            "They were read as %(first)s-%(last)s: check them.",
            text=typed,
            first=pages.first,
            last=pages.last,
        )
        findings.warning(entry, message)
    return pages


def _not_following(own: Pages, after: Pages) -> Phrase:
    return Phrase(
        "This item ends on page %(last)s, but the next begins on page %(next)s. Check both.",
        last=own.last,
        next=after.first,
    )


def _read_up_to(first: int, last: int) -> Phrase:
    return Phrase(
        "This item was taken to run from page %(first)s up to the next item, to page %(last)s.",
        first=first,
        last=last,
    )
