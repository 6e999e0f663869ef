"""Checks each entry and gathers the entries into dossiers."""

from decimal import Decimal

from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal
from dossiers.chinese.text import half_width
from dossiers.sheets.results import SheetDossier, SheetItem
from dossiers.sheets.tables.columns import DOSSIER_COLUMNS, ITEM_COLUMNS, Column
from dossiers.sheets.tables.dates import restore_date
from dossiers.sheets.tables.entries import Entry, Findings
from dossiers.sheets.tables.quantities import excerpt, parse_leaves, parse_size

_Size = tuple[Decimal | None, Decimal | None]
# In a list that names no dossier, these may well describe each item.
_ITEMS_MAY_HAVE = (Column.PLACE, Column.PUBLISHER, Column.DATE, Column.SIZE, Column.NOTE)
_DASHES = ("-", "—", "——", "－", "/", "／")


def gather(entries: list[Entry], findings: Findings) -> list[SheetDossier]:
    groups: dict[str, list[Entry]] = {}
    for entry in entries:
        groups.setdefault(_comparable(entry[Column.DOSSIER]), []).append(entry)
    if "" in groups and len(groups) > 1:
        for entry in groups.pop(""):
            findings.error(entry, Phrase("This row belongs to no dossier. Fill in its 卷宗题名."))
    return [_dossier(group, findings) for group in groups.values()]


def _comparable(text: str) -> str:
    return half_width(text).replace(" ", "")


def _dossier(entries: list[Entry], findings: Findings) -> SheetDossier:
    agreed = {
        column: _agreed_entry(entries, column, findings)
        for column in DOSSIER_COLUMNS
        if column is not Column.DOSSIER
    }
    text = {column: entry[column] if entry else "" for column, entry in agreed.items()}
    height, width = _size(agreed[Column.SIZE], findings)
    return SheetDossier(
        row=entries[0].row,
        title=entries[0][Column.DOSSIER],
        other_title=text[Column.OTHER_TITLE],
        responsibility=text[Column.DOSSIER_RESPONSIBILITY],
        class_number=text[Column.CLASS_NUMBER],
        place=text[Column.PLACE],
        publisher=text[Column.PUBLISHER],
        date=_date(agreed[Column.DATE], findings),
        height=height,
        width=width,
        note=text[Column.NOTE],
        items=_items(entries, findings),
    )


def _agreed_entry(entries: list[Entry], column: Column, findings: Findings) -> Entry | None:
    """The first entry that fills a dossier's cell. The others leave it empty or say the same."""
    filled = [entry for entry in entries if entry[column] and entry[column] not in _DASHES]
    if not filled:
        return None
    first = filled[0]
    for entry in filled:
        if entry[column] == first[column] or _meaning(entry, column) == _meaning(first, column):
            continue
        if not first[Column.DOSSIER] and column in _ITEMS_MAY_HAVE:
            findings.warning(
                entry,
                Phrase(
                    "%(column)s differs from row to row, so it was not read: "
                    "a dossier has only one.",
                    column=column.value,
                ),
            )
            return None
        findings.error(
            entry,
            Phrase(
                "%(column)s is “%(here)s” here but “%(there)s” in row %(row)s of the same dossier. "
                "Make them agree, or fill in only one.",
                column=column.value,
                here=excerpt(entry[column]),
                there=excerpt(first[column]),
                row=first.row_seen_from(entry),
            ),
        )
    return first


def _meaning(entry: Entry, column: Column) -> object:
    if column is Column.DATE:
        return _comparable(restore_date(entry[column])[0])
    if column is Column.SIZE and (size := _size(entry, Findings()))[0]:
        return size
    return _comparable(entry[column])


def _date(entry: Entry | None, findings: Findings) -> str:
    if entry is None:
        return ""
    date, doubt = restore_date(entry[Column.DATE])
    if doubt:
        findings.warning(entry, doubt)
    return date


def _size(entry: Entry | None, findings: Findings) -> _Size:
    if entry is not None:
        try:
            return parse_size(entry[Column.SIZE], in_millimetres=entry.size_in_millimetres)
        except Refusal as refusal:
            findings.error(entry, refusal.args[0])
    return None, None


def _items(entries: list[Entry], findings: Findings) -> list[SheetItem]:
    # A dossier may open with a row of its own cells alone.
    if entries[0][Column.DOSSIER] and not any(entries[0][column] for column in ITEM_COLUMNS):
        if len(entries) == 1:
            findings.error(
                entries[0],
                Phrase(
                    "The dossier “%(title)s” has no items. Add them, or delete this row.",
                    title=excerpt(entries[0][Column.DOSSIER]),
                ),
            )
        entries = entries[1:]
    items = []
    seen: dict[tuple[str, str, int], Entry] = {}
    for entry in entries:
        if item := _item(entry, findings):
            items.append(item)
            first = seen.setdefault((item.title, item.responsibility, item.leaves), entry)
            if first is not entry:
                findings.warning(
                    entry,
                    Phrase(
                        "This item is the same as the one in row %(row)s. "
                        "Delete one unless there are two copies.",
                        row=first.row_seen_from(entry),
                    ),
                )
    return items


def _item(entry: Entry, findings: Findings) -> SheetItem | None:
    title, responsibility = entry[Column.TITLE], entry[Column.RESPONSIBILITY]
    if not title:
        findings.error(entry, Phrase("The item has no title. Fill in 题名, or delete this row."))
        if not entry[Column.LEAVES]:
            return None
    try:
        leaves = parse_leaves(entry[Column.LEAVES])
    except Refusal as refusal:
        findings.error(entry, refusal.args[0])
        return None
    if not title:
        return None
    responsibility = "" if responsibility in _DASHES else responsibility
    own = (entry[Column.DATE], entry[Column.NOTE]) if not entry[Column.DOSSIER] else ("", "")
    return SheetItem(entry.row, title, responsibility, leaves, *own)
