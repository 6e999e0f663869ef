"""Keeping the publications in step with approvals, dossiers and supervisors' decisions."""

from collections.abc import Collection, Iterable, Mapping
from functools import partial
from typing import Any

from django.db import transaction
from django.db.models import Model, QuerySet
from django.utils import timezone

from catalog.models import Record
from catalog.models.bulk import among
from catalog.models.publishing import Opening, Publication, PublicText
from catalog.publishing.listing import Listing, listings
from dossiers.models import Counter, Dossier
from dossiers.models.prepared import prepared

TURNS = "publication"


def follow_approval(*, record: Record, **kwargs: Any) -> None:
    if record.dossier:
        follow_dossier(dossier=record.dossier)


def follow_pictures(*, dossier: Dossier | None, **kwargs: Any) -> None:
    if dossier:
        follow_dossier(dossier=dossier)


def follow_dossier(*, dossier: Dossier, **kwargs: Any) -> None:
    if dossier.is_sealed and (ids := _approved_and_ever_opened(dossier.pk)):
        refresh(ids)


@prepared
def _approved_and_ever_opened(dossier: int) -> QuerySet[Record, int]:
    records = Record.objects.filter(library__opening__isnull=False, released__isnull=False)
    return records.filter(dossier=dossier).values_list("pk", flat=True)


@transaction.atomic
def refresh(record_ids: Collection[int]) -> None:
    Counter.take(TURNS, 0)  # Locked first, so that what is read next is not about to change.
    store(record_ids, listings(record_ids))


def store(record_ids: Iterable[int], allowed: Mapping[int, Listing]) -> None:
    """Publishes those that are `allowed`, and withdraws the rest."""
    before = {each.pk: each for each in Publication.objects.filter(pk__in=among(record_ids))}
    switched = dict(Opening.objects.values_list("pk", "switched_at"))
    withdrawn = [_emptied(old) for pk, old in before.items() if pk not in allowed]
    rows, news = [*(each.publication for each in allowed.values()), *withdrawn], []
    for row in rows:
        old = before.get(row.pk)
        if old:
            row.identifier, row.turn, row.changed_at = old.identifier, old.turn, old.changed_at
        # Harvesters were told that it was deleted while its library was closed, however briefly.
        stamp = row.changed_at if row.version_id else None
        was_switched = stamp and stamp < switched[row.library_id]
        if not old or old.version_id != row.version_id or was_switched:
            news.append(row)
    if news:
        last = Counter.take(TURNS, len(news))
        for turn, row in enumerate(news, last - len(news) + 1):
            row.turn, row.changed_at = turn, None
        transaction.on_commit(partial(_stamp, last), robust=True)
    _save(Publication, rows)
    _save(PublicText, [each.text for each in allowed.values()])
    PublicText.objects.filter(pk__in=[each.pk for each in withdrawn]).delete()


def _emptied(old: Publication) -> Publication:
    return Publication(pk=old.pk, library_id=old.library_id, number=old.number)


def _save(model: type[Model], rows: list[Any]) -> None:
    fields = [field.name for field in model._meta.concrete_fields if not field.primary_key]
    model._default_manager.bulk_create(
        rows, update_conflicts=True, update_fields=fields, unique_fields=["pk"]
    )


def _stamp(through_turn: int) -> None:
    unstamped = Publication.objects.filter(changed_at=None, turn__lte=through_turn)
    unstamped.update(changed_at=timezone.now())
