"""Showing what each column of a list was taken for, and reading a change to that."""

from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from dossiers.sheets.files.grid import column_letters
from dossiers.sheets.results import Table
from dossiers.sheets.tables.columns import NUMBER_COLUMNS, Column
from dossiers.sheets.tables.quantities import excerpt

MOST_TABLES, MOST_COLUMNS = 8, 60
_LABELS = {
    Column.TITLE: _("Title of the item"),
    Column.RESPONSIBILITY: _("Responsibility"),
    Column.LEAVES: _("Leaves, as a count"),
    Column.PAGES: _("Page numbers: the first, or a range"),
    Column.LAST_PAGE: _("Last page"),
    Column.DATE: _("Date"),
    Column.NOTE: _("Note"),
    Column.ITEM_DATE: _("Date of the item alone"),
    Column.ITEM_NOTE: _("Note on the item alone"),
    Column.SERIAL: _("Running number of the row"),
    Column.BOX: _("Box or donor"),
    Column.DOSSIER: _("Title of the dossier"),
    Column.DOSSIER_NUMBER: _("Number that tells dossiers apart"),
    Column.OTHER_TITLE: _("Other title information"),
    Column.DOSSIER_RESPONSIBILITY: _("Responsibility for the dossier"),
    Column.CLASS_NUMBER: _("Class number"),
    Column.PLACE: _("Place of publication"),
    Column.PUBLISHER: _("Publisher"),
    Column.SIZE: _("Size of the container"),
}
_ROLES = {"", *(column.value for column in Column)}
_NUMBERS = [column.value for column in NUMBER_COLUMNS]


def columns_shown(tables: list[Table]) -> dict[str, Any]:
    """The context of `_paste_columns.html`, as plain values that a job can store."""
    return {
        "roles": [["", _("Not read")], *([each.value, label] for each, label in _LABELS.items())],
        "tables": [
            {
                "key": table.key,
                "was": "|".join(table.taken_for[:MOST_COLUMNS]),
                "is_chosen": table.is_chosen,
                "columns": [
                    {"name": excerpt(name) or column_letters(at), "example": excerpt(example)}
                    | {"role": table.taken_for[at]}
                    for at, (name, example) in enumerate(
                        zip(table.names[:MOST_COLUMNS], table.examples, strict=False)
                    )
                ],
            }
            for table in tables[:MOST_TABLES]
        ],
    }


def columns_chosen(data: QueryDict, *, changed_only: bool = False) -> dict[str, list[str]]:
    """By table. A column that is newly taken for something displaces the one that was."""
    chosen = {}
    for key in data.getlist("table")[:MOST_TABLES]:
        was, now = data.get(f"was-{key}", "").split("|"), data.getlist(f"columns-{key}")
        if not (key.isalnum() and _ROLES.issuperset(now)):
            continue
        new = {role for role, old in zip(now, was, strict=False) if role != old}
        displaced = new.union(_NUMBERS) if new.intersection(_NUMBERS) else new
        if new or (f"chosen-{key}" in data and not changed_only):
            chosen[key] = [
                "" if role == old and role in displaced else role
                for role, old in zip(now, was, strict=False)
            ]
    return chosen
