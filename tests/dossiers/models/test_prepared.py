import pytest
from django.db import transaction
from django.forms.models import model_to_dict

from dossiers.models import Dossier, Item
from dossiers.models.prepared import prepared
from tests import make


def items(dossier):
    listed = Item.objects.filter(dossier=dossier, leaves__gt=1).order_by("-number")
    return listed.select_related("dossier").select_for_update(of=["self"])


def opening(dossier):
    return Dossier.objects.filter(pk=dossier).values_list("opened_at", "height", "syllables")[:1]


def whole(row):
    return (model_to_dict(row), model_to_dict(row.dossier)) if isinstance(row, Item) else row


@pytest.mark.parametrize("build", [items, opening])
def test_it_answers_as_the_queryset_does_for_each_id_and_thread(
    transactional_db, cataloguer, build
):
    made = [make.dossier(cataloguer, title, [(title, "", 2), *make.PLAYS]) for title in "甲乙"]
    rows = prepared(build)

    def read(query):
        with transaction.atomic():
            return [list(map(whole, query(key))) for key in (made[0].pk, made[1].pk, 0)]

    expected = read(build)
    assert expected[0] and expected[0] != expected[1]
    assert [read(rows), *make.at_once(lambda: read(rows))] == [expected, expected]
