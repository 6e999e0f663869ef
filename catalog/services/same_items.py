"""Items that a library already holds under a title, in dossiers or on its sorting table."""

from catalog.search import finding
from catalog.search.terms import text_needle
from dossiers.chinese.text import fold
from dossiers.models import Item
from dossiers.services.unsorted import on_table

MOST_DOSSIERS_READ = 60
LONGEST_NEEDLE = 60


def same_items(title: str, library_id: int, dossier_number: str = "", most: int = 4) -> list[Item]:
    """The dossier's own come first. Script, width, case and punctuation make no difference.

    Another spelling is looked for only in the newest dossiers that have the words anywhere.
    """
    if not (folded := fold(title)):
        return []
    records = finding.listed().filter(library=library_id).exclude(dossier=None).order_by("-pk")
    holders = finding.matching(records, [[text_needle(folded[:LONGEST_NEEDLE])]])
    dossier_ids = list(holders.values_list("dossier", flat=True)[:MOST_DOSSIERS_READ])
    held = Item.objects.filter(
        dossier__library=library_id, dossier__discarded_at=None, dossier__deaccessioned_at=None
    ).order_by("-pk")
    places = (
        held.filter(dossier__number=dossier_number),
        on_table(library_id),
        held.filter(dossier__in=dossier_ids),
    )
    found = [
        pk for at in places for pk, own in at.values_list("pk", "title") if fold(own) == folded
    ]
    found += held.filter(title=title).values_list("pk", flat=True)[:most]
    ids = list(dict.fromkeys(found))[:most]
    items = Item.objects.select_related("dossier", "volume", "slip").in_bulk(ids)
    return [items[pk] for pk in ids if pk in items]
