import pytest
from django.db import transaction
from django.forms.models import model_to_dict

from catalog.models import Record
from dossiers.models import Dossier, Item
from dossiers.models.prepared import prepared, refresh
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


def test_it_takes_texts_lists_and_variants(cataloguer):
    first, second, third = (make.dossier(cataloguer, title).pk for title in ("甲", "甲", "%s'"))

    @prepared
    def titled(title, ids, *, order):
        return Dossier.objects.filter(pk__in=ids, title=title).order_by(order).values_list("pk")

    assert titled("甲", [first, second, third], order="pk") == [(first,), (second,)]
    assert titled("甲", [first, second, third], order="-pk") == [(second,), (first,)]
    assert titled("甲", [second], order="pk") == [(second,)]
    assert titled("%s'", [first, third], order="pk") == [(third,)]
    assert titled("甲", [], order="pk") == []


def test_an_id_too_large_for_the_database_finds_nothing(db):
    assert prepared(opening)(10**30) == []


def test_refreshing_forgets_what_a_row_had_cached(cataloguer):
    by_key = prepared(lambda pk: Dossier.objects.filter(pk=pk))
    dossier = make.fresh(make.dossier(cataloguer, "甲"))
    assert dossier.record.call_number == ""
    Dossier.objects.update(title="乙")
    Record.objects.update(call_number="I/1")
    refresh(dossier, by_key)
    assert (dossier.title, dossier.record.call_number) == ("乙", "I/1")
    with pytest.raises(Dossier.DoesNotExist):
        refresh(Dossier(pk=0), by_key)
