"""What a dossier's rows, and the labels above them, say of the dossier itself."""

from decimal import Decimal

from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal
from dossiers.chinese.text import half_width
from dossiers.sheets.results import SheetDossier
from dossiers.sheets.tables.columns import DOSSIER_COLUMNS, ITEMS_OWN, Column
from dossiers.sheets.tables.dates import restore_date
from dossiers.sheets.tables.entries import Entry, Findings
from dossiers.sheets.tables.quantities import excerpt, parse_size

DASHES = ("-", "—", "——", "－", "/", "／")
# In a list with no column of dossiers, these may well describe each item.
_ITEMS_MAY_HAVE = (Column.PLACE, Column.PUBLISHER, Column.SIZE)


def comparable(text: str) -> str:
    return half_width(text).replace(" ", "")


def describe(
    entries: list[Entry], findings: Findings, *, has_own_row: bool
) -> tuple[SheetDossier, set[Column]]:
    """The dossier without its items, and which of 日期 and 附注 are the items' own."""
    first, heading = entries[0], entries[0].heading
    labels = Entry(heading.row, heading.cells, first.sheet) if heading else Entry(first.row, {})
    if heading and heading.doubt:
        findings.warning(labels, heading.doubt)
    said: dict[Column, Entry] = {}
    own = set()
    for column in DOSSIER_COLUMNS[1:]:
        filled = [entry for entry in entries if entry[column] and entry[column] not in DASHES]
        may_be_own = column in ITEMS_OWN and filled
        if may_be_own and (labels[column] or not _is_the_dossiers(filled, entries, column)):
            own.add(column)
            filled = filled[:1] if has_own_row and filled[0] is first else []
        if agreed := _agreed([labels, *filled] if labels[column] else filled, column, findings):
            said[column] = agreed
    text = {column: entry[column] for column, entry in said.items()}
    height, width = _size(said.get(Column.SIZE), findings)
    dossier = SheetDossier(
        row=first.row,
        title=first[Column.DOSSIER],
        other_title=text.get(Column.OTHER_TITLE, ""),
        responsibility=text.get(Column.DOSSIER_RESPONSIBILITY, ""),
        class_number=text.get(Column.CLASS_NUMBER, ""),
        place=text.get(Column.PLACE, ""),
        publisher=text.get(Column.PUBLISHER, ""),
        date=restored_date(said.get(Column.DATE, first), text.get(Column.DATE, ""), findings),
        height=height,
        width=width,
        note=text.get(Column.NOTE, ""),
        sheet=first.sheet,
    )
    return dossier, own


def _is_the_dossiers(filled: list[Entry], entries: list[Entry], column: Column) -> bool:
    """It is the same on every row, or stands only where the dossier's own cells are written."""
    if not all(_agree(entry, filled[0], column) for entry in filled):
        return False
    if len(filled) == len(entries):
        return True
    naming = [entry for entry in entries if entry.names_its_dossier]
    return filled in (naming, naming[:1])


def _agreed(filled: list[Entry], column: Column, findings: Findings) -> Entry | None:
    """The first entry that fills a dossier's cell. The others must say the same."""
    for entry in filled:
        first = filled[0]
        if _agree(entry, first, column):
            continue
        if not first.names_its_dossier and column in _ITEMS_MAY_HAVE:
            message = Phrase(
                "%(column)s differs from row to row, so it was not read: a dossier has only one.",
                column=column.value,
            )
            findings.warning(entry, message)
            return None
        message = Phrase(
            "%(column)s is “%(here)s” here but “%(there)s” in row %(row)s of the same dossier. "
            "Make them agree, or fill in only one.",
            column=column.value,
            here=excerpt(entry[column]),
            there=excerpt(first[column]),
            row=first.row_seen_from(entry),
        )
        findings.error(entry, message)
    return filled[0] if filled else None


def _agree(one: Entry, other: Entry, column: Column) -> bool:
    return one[column] == other[column] or _meaning(one, column) == _meaning(other, column)


def _meaning(entry: Entry, column: Column) -> object:
    if column is Column.DATE:
        return comparable(restore_date(entry[column])[0])
    if column is Column.SIZE and (size := _size(entry, Findings()))[0]:
        return size
    return comparable(entry[column])


def restored_date(entry: Entry, text: str, findings: Findings) -> str:
    date, doubt = restore_date(text) if text else ("", None)
    if doubt:
        findings.warning(entry, doubt)
    return date


def _size(entry: Entry | None, findings: Findings) -> tuple[Decimal | None, Decimal | None]:
    if entry is not None:
        try:
            return parse_size(entry[Column.SIZE], in_millimetres=entry.size_in_millimetres)
        except Refusal as refusal:
            findings.error(entry, refusal.args[0])
    return None, None
