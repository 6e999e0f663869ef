"""Checks each entry and gathers the entries into dossiers."""

from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal
from dossiers.sheets.results import Question, SheetDossier, SheetItem
from dossiers.sheets.tables.columns import ITEMS_OWN, Column
from dossiers.sheets.tables.description import DASHES, comparable, describe, restored_date
from dossiers.sheets.tables.entries import Entry, Findings
from dossiers.sheets.tables.quantities import excerpt, parse_leaves


def gather(entries: list[Entry], findings: Findings) -> list[SheetDossier]:
    groups = _groups(entries, findings)
    if not findings.choices.items_only and any(group[0][Column.DOSSIER] for group in groups):
        for entry in entries:
            if not entry[Column.DOSSIER]:
                message = Phrase("This row belongs to no dossier. Fill in its 卷宗题名.")
                findings.error(entry, message)
        groups = [group for group in groups if group[0][Column.DOSSIER]]
    return [_dossier(group, findings) for group in groups]


def _groups(entries: list[Entry], findings: Findings) -> list[list[Entry]]:
    """By title and number. Two dossiers may have one title."""
    groups: list[list[Entry]] = []
    latest: dict[tuple[str, str], list[Entry]] = {}
    for entry in entries:
        key = (
            comparable(entry[Column.DOSSIER]),
            comparable(entry[Column.DOSSIER_NUMBER]).lstrip("0"),
        )
        if key not in latest or _begins_another(entry, latest[key], findings):
            groups.append([])
            latest[key] = groups[-1]
        latest[key].append(entry)
    return groups


def _begins_another(entry: Entry, group: list[Entry], findings: Findings) -> bool:
    starts_again = entry[Column.SERIAL] == group[0][Column.SERIAL] == "1" and entry[Column.TITLE]
    if not (starts_again and group[-1][Column.TITLE] and entry[Column.DOSSIER]):
        return False
    if entry[Column.DOSSIER_NUMBER] or findings.choices.items_only:
        return False
    heading = entry.heading
    if heading and heading.is_later_volume:
        return False
    values = {"title": entry[Column.DOSSIER], "row": group[0].row_seen_from(entry)}
    is_another = bool(heading and heading.title and heading is not group[-1].heading)
    if is_another:
        message = Phrase(
            "“%(title)s” is numbered from 1 again, so it was taken as another dossier than the one "
            "in row %(row)s.",
            **values,
        )
    else:
        message = Phrase(
            "“%(title)s” is numbered from 1 again, but was taken as the same dossier as in row "
            "%(row)s. If there are two, give each its own 卷宗号.",
            **values,
        )
    findings.warning(entry, message)
    return is_another


def _dossier(entries: list[Entry], findings: Findings) -> SheetDossier:
    first = entries[0]
    # A dossier may open with a row of its own cells alone.
    has_own_row = first.names_its_dossier and not (
        first[Column.TITLE] or first[Column.RESPONSIBILITY] or first.number
    )
    if has_own_row:
        findings.set_aside(first, Phrase("It describes the dossier, and is no item."))
    if has_own_row and len(entries) == 1:
        message = Phrase(
            "The dossier “%(title)s” has no items. Add them, or delete this row.",
            title=excerpt(first[Column.DOSSIER]),
        )
        findings.error(first, message)
    if findings.choices.items_only:
        dossier = SheetDossier(first.row, first[Column.DOSSIER], sheet=first.sheet)
        own = set(ITEMS_OWN)
    else:
        dossier, own = describe(entries, findings, has_own_row=has_own_row)
    seen: dict[tuple[object, ...], Entry] = {}
    for entry in entries[has_own_row:]:
        if item := _item(entry, own, findings):
            dossier.items.append(item)
            same = seen.setdefault((item.title, item.responsibility, item.leaves, item.date), entry)
            if same is not entry:
                message = Phrase(
                    "This item is the same as the one in row %(row)s. "
                    "Delete one unless there are two copies.",
                    row=same.row_seen_from(entry),
                )
                findings.warning(entry, message)
    return dossier


def _item(entry: Entry, own: set[Column], findings: Findings) -> SheetItem | None:
    """`own` are those of 日期 and 附注 that are the items' and not the dossier's."""
    title = entry[Column.TITLE]
    if not title:
        findings.error(entry, Phrase("The item has no title. Fill in 题名, or delete this row."))
        return None
    leaves = _leaves(entry, findings)
    if leaves is None:
        return None

    def text(column: Column) -> str:
        return "" if entry[column] in DASHES else entry[column]

    dates, notes = (
        [text(column) * (column in own), text(mine)] for column, mine in ITEMS_OWN.items()
    )
    return SheetItem(
        entry.row,
        title,
        text(Column.RESPONSIBILITY),
        leaves,
        date=restored_date(entry, dates[1] or dates[0], findings),
        note="；".join(filter(None, notes)),
        box=text(Column.BOX),
        sheet=entry.sheet,
    )


def _leaves(entry: Entry, findings: Findings) -> int | None:
    answer = findings.choices.leaves.get(entry.place, "")
    leaves = None
    try:
        if entry.trouble and not answer:
            raise Refusal(entry.trouble)
        leaves = parse_leaves(answer or entry[Column.LEAVES])
    except Refusal as refusal:
        findings.error(entry, refusal.args[0])
    if answer or leaves is None:
        findings.questions.append(Question("leaves", entry.place, entry[Column.TITLE], answer))
    return leaves
