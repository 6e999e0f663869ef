"""Remembering what the columns of a list were taken for."""

from dataclasses import replace

from dossiers.models import Staff
from dossiers.models.list_head import ListHead
from dossiers.sheets import Choices
from dossiers.sheets.results import Table


def with_remembered(actor: Staff, choices: Choices) -> Choices:
    remembered = ListHead.objects.filter(library=actor.library_id).values_list("key", "taken_for")
    return replace(choices, columns=dict(remembered) | choices.columns)


def remember(actor: Staff, tables: list[Table]) -> None:
    """Lists with no head have nothing to be known by."""
    for table in tables:
        if table.is_chosen and any(table.names):
            ListHead.objects.update_or_create(
                library=actor.library, key=table.key, defaults={"taken_for": table.taken_for}
            )
