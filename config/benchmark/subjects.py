"""Who signs in to a built set, and what there is in it for them to work on."""

import secrets
from random import Random
from typing import Any, TypedDict

from django.contrib.auth.hashers import make_password
from django.db.models import QuerySet

from catalog.models import Record
from dossiers.models import Library, Staff

MOST = 500


class Subjects(TypedDict):
    """The dossiers and records are the largest library's, in a seeded random order."""

    password: str
    supervisor: str
    cataloguers: list[str]
    dossiers: list[str]
    unsealed: list[str]
    approved: list[str]
    drafts: list[int]
    headings: list[str]


def _some(records: QuerySet[Record], column: str) -> list[Any]:
    values = list(records.order_by("pk").values_list(column, flat=True))
    return Random(column).sample(values, min(MOST, len(values)))


def prepare() -> Subjects:
    password = secrets.token_urlsafe()
    Staff.objects.update(password=make_password(password))
    library = Library.objects.earliest("pk")
    records, staff = library.records.all(), library.staff.all()
    named = Record.objects.filter(pk__in=_some(records.exclude(call_number=""), "pk"))
    return Subjects(
        password=password,
        supervisor=staff.get(role=Staff.Role.SUPERVISOR).username,
        cataloguers=[each.username for each in staff.filter(role=Staff.Role.CATALOGUER)],
        dossiers=_some(records, "dossier__number"),
        unsealed=_some(records.filter(state=Record.State.UNSEALED), "dossier__number"),
        approved=_some(records.filter(state=Record.State.APPROVED), "dossier__number"),
        drafts=_some(records.filter(state=Record.State.DRAFT), "pk"),
        headings=[name for each in named.order_by("pk") if (name := each.said.first("701", "a"))],
    )
