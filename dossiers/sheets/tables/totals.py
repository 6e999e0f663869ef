"""Tells total rows and footers from items."""

import re
from collections.abc import Iterable, Iterator
from decimal import Decimal

from dossiers.base.phrases import Phrase
from dossiers.chinese.text import half_width
from dossiers.sheets.files.grid import Row
from dossiers.sheets.tables.columns import Column
from dossiers.sheets.tables.entries import Entry, Findings
from dossiers.sheets.tables.quantities import count_in

_AMOUNTS = r"[\d\s:,.()共件份种種条條项項卷页頁张張]{0,30}"
_TOTAL = re.compile(
    r"(?:本[页頁卷]|以上)? ?(?:[合总總小共累] *[计計]|[总總][页頁张張]?[数數]|[汇匯彙][总總]"
    r"|[总總一]?共有?(?= ?\d)|本卷(?= ?\d)"
    rf"|(?:grand |sub-?)?totals?|sum){_AMOUNTS}(?:标“补”者为定卷后补充)?",
    re.IGNORECASE,
)
_NO_TITLE = re.compile(rf"{_AMOUNTS}|[-—/]+")
# Excel's subtotal command writes the group's name and then one of these.
_GROUP_TOTAL = re.compile(r"(?:[汇匯彙][总總]|[小合][计計]| total)$", re.IGNORECASE)
_FOOTER = re.compile(
    r"(?:(?:[制製填]表|登[记記]|整理|[审審][核校]|[经經][办辦手]|[负負][责責]|[导導]出|打印"
    r"|立卷|[检檢]查|移交|接收|[编編][制製目]|填[报報]|校[对對]|[录錄]入)"
    r"(?:人|者|[员員]|"
    r"日期|[时時][间間]|[单單]位)?|[备備]?[注註]|[说說]明|notes?|source) ?:"
    r"|\(?以下空白\)?$|[-=_—|+: ]+$|```",
    re.IGNORECASE,
)
_PAGE_NUMBER = re.compile(
    r"第 ?\d+ ?[页頁][ ,/]*(?:共 ?\d+ ?[页頁])?|共 ?\d+ ?[页頁][ ,/]*第 ?\d+ ?[页頁]"
)
_LEAVES = re.compile(r"(\d{1,6}) ?[页頁张張]")


def is_footer(row: Row, entry: Entry) -> bool:
    if entry[Column.TITLE] and entry.number.isdecimal():
        return False
    if _FOOTER.match(half_width(row.filled[0])):
        return count_in(entry.number) is None
    return bool(_PAGE_NUMBER.fullmatch(half_width(row.text)))


def leaves_in_total(row: Row, entry: Entry) -> Decimal | None:
    worded = _LEAVES.findall(half_width(row.text))
    return count_in(entry.number) or (Decimal(worded[-1]) if worded else None)


def is_total(row: Row, entry: Entry) -> bool:
    title = half_width(entry[Column.TITLE])
    if _TOTAL.fullmatch(title):
        # Numbered like the items, 汇总 is the title of one.
        if entry[Column.SERIAL].isdecimal() and title in ("汇总", "匯總", "彙總"):
            return False
        return count_in(entry[Column.RESPONSIBILITY] or "0") is not None
    if not _NO_TITLE.fullmatch(title):
        return False
    return any(
        _TOTAL.fullmatch(half_width(cell)) or (not title and _GROUP_TOTAL.search(cell))
        for cell in row.filled[:2]
    )


def without_totals(rows: Iterable[tuple[Row, Entry]], findings: Findings) -> Iterator[Entry]:
    """A total that is not the sum of the rows around it may mean that a row was lost."""
    running = Decimal(0)
    # A total may cover everything above it, or start from any earlier total or dossier.
    starts = {running}
    dossier = ""
    item_count = 0
    doubted = []
    for row, entry in rows:
        leaves = count_in(entry[Column.LEAVES])
        is_bare = len(row.filled) == 1 and not entry[Column.TITLE]
        if (is_bare and leaves == running and item_count > 1) or is_total(row, entry):
            findings.set_aside(entry, Phrase("A total."))
            leaves = leaves_in_total(row, entry)
            if leaves and running - leaves not in starts:
                doubted.append((entry, leaves))
            starts.add(running)
        elif is_footer(row, entry):
            findings.set_aside(entry, Phrase("A footer."))
        else:
            if entry[Column.DOSSIER] not in ("", dossier):
                dossier = entry[Column.DOSSIER]
                starts.add(running)
            running += leaves or 0
            item_count += 1
            yield entry
    for entry, leaves in doubted:
        if leaves != running:
            findings.warning(
                entry,
                Phrase(
                    "This row was taken for a total, but the items do not add up to its "
                    "%(leaves)s leaves. Check that none is missing.",
                    leaves=f"{leaves:f}",
                ),
            )
