"""The standard's §4 holds below the views and services, after every migration has run."""

import pytest
from django.db import IntegrityError, connection, transaction

from catalog.models import CallNumber, Decision, Version
from dossiers.base import guards
from dossiers.models import Dossier, Event, Item, Volume
from tests import make


def sql(statement):
    with connection.cursor() as cursor:
        cursor.execute(statement)


def extra_item(dossier, **values):
    usual = {"title": "甲", "leaves": 1, "number": 4, "is_addition": True}
    place = {"dossier": dossier, "volume": dossier.volumes.get(), "entered_by": dossier.opened_by}
    return Item.objects.bulk_create([Item(**usual | place | values)])


FORBIDDEN = {
    "delete items": lambda dossier: Item.objects.all().delete(),
    "renumber": lambda dossier: Item.objects.filter(number=3).update(number=9),
    "unplace": lambda dossier: Item.objects.update(volume=None),
    "overfill": lambda dossier: Item.objects.filter(number=1).update(leaves=68),
    "overfill in bulk": lambda dossier: Item.objects.update(leaves=27),
    "insert past capacity": lambda dossier: extra_item(dossier, leaves=48),
    "insert out of turn": lambda dossier: extra_item(dossier, number=7),
    "insert unmarked": lambda dossier: extra_item(dossier, is_addition=False),
    "unseal": lambda dossier: Dossier.objects.update(sealed_at=None),
    "renumber a volume": lambda dossier: Volume.objects.update(number=2),
    "insert a first volume": lambda dossier: Volume.objects.create(dossier=dossier, number=0),
    "rewrite history": lambda dossier: Event.objects.update(action="opened"),
    "erase history": lambda dossier: Event.objects.all().delete(),
    "rewrite a version": lambda dossier: Version.objects.update(warnings=5),
    "erase a decision": lambda dossier: Decision.objects.all().delete(),
    "free a call number": lambda dossier: CallNumber.objects.all().delete(),
    "reuse a call number": lambda dossier: CallNumber.objects.create(text="I236.65/2227"),
    "sql delete": lambda dossier: sql("DELETE FROM dossiers_item"),
    "sql renumber": lambda dossier: sql("UPDATE dossiers_item SET number = number + 10"),
    "sql overfill": lambda dossier: sql("UPDATE dossiers_item SET leaves = 80"),
    "sql delete volume": lambda dossier: sql("DELETE FROM dossiers_volume"),
    "sql delete dossier": lambda dossier: sql("DELETE FROM dossiers_dossier"),
}


@pytest.mark.parametrize("act", FORBIDDEN)
def test_the_database_refuses(cataloguer, supervisor, act):
    dossier = make.approved(cataloguer, supervisor).dossier
    before = make.listed(dossier)
    with pytest.raises(IntegrityError), transaction.atomic():
        FORBIDDEN[act](dossier)
    assert make.listed(dossier) == before


def test_a_proper_addition_passes_the_same_guards(cataloguer):
    dossier = make.dossier(cataloguer, sealed=True)
    extra_item(dossier, leaves=47)
    assert make.listed(dossier)[0][-1] == (4, "甲", "34-80")


def test_an_unsealed_volume_cannot_be_overfilled_either(cataloguer):
    with pytest.raises(IntegrityError, match="80 leaves"):
        extra_item(make.dossier(cataloguer), leaves=48)


@pytest.mark.django_db(transaction=True)
def test_each_database_s_own_way_round_a_delete_trigger_is_closed(cataloguer):
    make.dossier(cataloguer, sealed=True)
    way_round = {
        "sqlite": "INSERT OR REPLACE INTO dossiers_item SELECT * FROM dossiers_item",
        "postgresql": "TRUNCATE dossiers_item CASCADE",
    }
    with pytest.raises(IntegrityError, match="sealed dossier"):
        sql(way_round[connection.vendor])


@pytest.mark.django_db(transaction=True)
def test_two_writers_that_bypass_the_services_cannot_overfill(cataloguer):
    dossier = make.dossier(cataloguer)

    def write(number):
        with transaction.atomic():
            return extra_item(dossier, leaves=40, number=number)

    results = make.at_once(lambda: write(4), lambda: write(5))
    assert sorted(type(each).__name__ for each in results) == ["IntegrityError", "list"]


def test_the_admin_site_shows_but_changes_nothing(client, administrator):
    dossier = make.dossier(administrator, sealed=True)
    item, before = dossier.items.first(), make.listed(dossier)
    make.signed_in(client, administrator)
    assert item.title in client.get(f"/admin/dossiers/item/{item.pk}/change/").text
    for action, data in (("change", {"number": 9, "leaves": 80}), ("delete", {"post": "yes"})):
        assert client.post(f"/admin/dossiers/item/{item.pk}/{action}/", data).status_code == 403
    bulk = {"action": "delete_selected", "_selected_action": [item.pk], "post": "yes"}
    client.post("/admin/dossiers/item/", bulk)
    assert make.listed(dossier) == before


def test_every_guard_is_in_place_after_migrating(db):
    assert guards.missing() == []
