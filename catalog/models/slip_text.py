"""Unsorted items' words, for search."""

from collections.abc import Iterable
from typing import Any

from django.db import models
from django.db.models.signals import post_save
from django.dispatch import receiver

from catalog.models import derived
from catalog.models.lookup import SearchColumns
from catalog.search.columns import columns
from dossiers.chinese.readings import read
from dossiers.models import Item
from dossiers.models.slip import entered_unsorted


class SlipText(SearchColumns):
    """Once the item is in a dossier, its words are its record's."""

    item = models.OneToOneField(Item, models.CASCADE, primary_key=True, related_name="search")


@receiver(entered_unsorted)
def index_items(*, items: Iterable[Item], **kwargs: Any) -> None:
    SlipText.store(
        {
            item.pk: columns(
                [item.reading],
                [item.date, item.note],
                names=[read(item.responsibility, person=True)],
            )
            for item in items
        }
    )


@receiver(post_save, sender=Item)
def follow_item(*, instance: Item, raw: bool, **kwargs: Any) -> None:
    if instance.dossier_id is None and not raw:
        index_items(items=[instance])


def rebuild(ids: list[int]) -> None:
    index_items(items=Item.objects.filter(pk__in=ids, dossier=None))


derived.register("slip_text", edition=1, source="dossiers.Slip", rebuild=f"{__name__}.rebuild")
