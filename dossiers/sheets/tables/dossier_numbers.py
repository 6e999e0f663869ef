"""Finds the column that tells two dossiers of one title apart, where its name does not say so."""

from dataclasses import replace

from dossiers.sheets.files.grid import Row
from dossiers.sheets.tables.columns import Column, Header, column_named

_NUMBERS_OF_OTHER_THINGS = ("文号", "字号", "全宗号", "目录号")


def with_dossier_number(header: Header, rows: list[Row]) -> Header | None:
    """档号, 卷号 or 编号 is the dossier's if rows share it and it never spans two titles."""
    positions = header.positions
    if header.is_chosen or Column.DOSSIER not in positions or Column.DOSSIER_NUMBER in positions:
        return None
    serials = [at for at, name in enumerate(header.names) if column_named(name) is Column.SERIAL]
    unread = [
        at
        for at, name in enumerate(header.names)
        if name.endswith("号")
        and not (column_named(name) or name.endswith(_NUMBERS_OF_OTHER_THINGS))
    ]
    items = [row for row in rows if row.cell(positions[Column.TITLE])]
    for position in (*unread, *serials):
        if _parts_namesakes(items, position, positions[Column.DOSSIER]):
            kept = dict(positions)
            kept.pop(Column.SERIAL, None)
            if others := [at for at in serials if at != position]:
                kept[Column.SERIAL] = others[0]
            return replace(header, positions=kept | {Column.DOSSIER_NUMBER: position})
    return None


def _parts_namesakes(items: list[Row], position: int, titles_at: int) -> bool:
    titles: dict[str, str] = {}
    title = number = ""
    shared = 0
    for row in items:
        is_new = row.cell(position) not in ("", number)
        if is_new and (row.cell(position) in titles or not row.cell(titles_at)):
            return False
        title, number = row.cell(titles_at) or title, row.cell(position) or number
        if titles.setdefault(number, title) != title:
            return False
        shared += not is_new
    return 3 * shared >= len(items) and len(set(titles.values())) < len(titles)
