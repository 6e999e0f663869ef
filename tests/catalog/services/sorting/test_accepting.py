import pytest

from catalog.services.sorting import accepting, proposing, regrouping, table
from dossiers.base.refusals import Refusal, Stale
from dossiers.models import Dossier, Item
from dossiers.printing.picking_lists import picking_list_pdf
from dossiers.services import dossiers, history, unsorted
from dossiers.services.items import move_item
from tests import make
from tests.catalog.services.sorting.tables import (
    BOATS,
    GENEALOGIES,
    LONER,
    enter,
    groups,
    key,
    layout,
    proposed,
)


def aimed_at(dossier, actor, items):
    pk = regrouping.new_group(actor=actor, ids=[item.pk for item in items]).pk
    typed = {"title": "", "class_number": "", "grouping": "theme", "dossier": dossier.number}
    return regrouping.describe_group(actor=actor, pk=pk, **typed)


def test_accepting_makes_an_unsealed_dossier_with_its_record_begun(cataloguer):
    proposed(cataloguer)
    dossier = accepting.accept(actor=cataloguer, pk=key(cataloguer, "佛山族谱"))
    assert (dossier.title, dossier.grouping, dossier.is_sealed) == ("佛山族谱", "form", False)
    assert make.listed(dossier) == [
        [(1, "佛山陈氏族谱", "1-2"), (2, "佛山冼氏家谱", "3-4"), (3, "霍氏族谱序", "5-6")]
    ]
    assert "690 ##$aK820.9$v5" in make.lines(dossier.record)
    sentences = [history.sentence(event) for event in dossier.events.all()]
    assert "Began the record with the suggested class K820.9" in sentences
    assert layout(cataloguer) == {"佛山龙舟资料": BOATS, None: [LONER]}
    assert table.ids_matching(cataloguer.library_id, "族谱") == set()


def test_a_large_group_runs_to_further_volumes_and_the_picking_list_follows_them(cataloguer):
    enter(cataloguer, *GENEALOGIES, leaves=30, box="陈宅")
    proposing.propose(actor=cataloguer)
    [dossier] = accepting.accept_all(actor=cataloguer).values()
    accepted = list(table.accepted_proposals(cataloguer.library_id))
    listed, index = ("".join(p.split()) for p in make.pdf_pages(picking_list_pdf(accepted, "馆")))
    assert "11佛山陈氏族谱陈宅1-30□23佛山冼氏家谱陈宅31-60□" in listed
    assert listed.index("第2卷") < listed.index("12霍氏族谱序陈宅1-30□")
    assert f"2{dossier.number}2卷1号" in index
    accepting.put_away(actor=cataloguer, ids=[accepted[0].pk])
    assert not table.accepted_proposals(cataloguer.library_id)
    assert dossier.items.count() == 3


def test_the_picking_list_follows_an_item_that_was_moved_on(cataloguer):
    ids, plays = proposed(cataloguer), make.dossier(cataloguer)
    accepting.accept(actor=cataloguer, pk=key(cataloguer, "佛山族谱"))
    move_item(actor=cataloguer, item=Item.objects.get(pk=ids["霍氏族谱序"]), target=plays)
    pages = make.pdf_pages(picking_list_pdf(table.accepted_proposals(plays.library_id), "馆"))
    assert "2已在卷姑嫂游春2136霍氏族谱序22-23□" in "".join(pages[0].split())


def test_items_come_back_with_their_slips_and_others_are_given_one(cataloguer):
    ids = proposed(cataloguer)
    dossier = accepting.accept(actor=cataloguer, pk=key(cataloguer, "佛山族谱"))
    accepting.undo_dossier(actor=cataloguer, dossier=dossier)
    assert make.fresh(dossier).discarded_at
    assert Item.objects.get(pk=ids["霍氏族谱序"]).slip.number == 6
    assert table.ids_matching(cataloguer.library_id, "huoshi") == {ids["霍氏族谱序"]}

    plays = make.dossier(cataloguer)
    [item] = unsorted.return_to_table(actor=cataloguer, dossier=plays, items=[plays.items.first()])
    assert (item.slip.number, [line[0] for line in make.listed(plays)[0]]) == (9, [1, 2])
    dossiers.seal_dossier(actor=cataloguer, dossier=plays)
    with pytest.raises(Stale, match="sealed"):
        accepting.undo_dossier(actor=cataloguer, dossier=plays)
    assert plays.items.count() == 2


def test_a_sealed_dossier_takes_only_what_was_shown_and_confirmed(cataloguer):
    plays = make.dossier(cataloguer)
    items = enter(cataloguer, "醉打金枝", "拾玉镯", leaves=30)
    proposal = aimed_at(plays, cataloguer, items)
    with pytest.raises(Refusal, match="keeps its title"):
        typed = {"title": "另题", "class_number": "", "grouping": "theme", "dossier": plays.number}
        regrouping.describe_group(actor=cataloguer, pk=proposal.pk, **typed)
    dossiers.seal_dossier(actor=cataloguer, dossier=plays)
    assert accepting.accept_all(actor=cataloguer) == {}
    with pytest.raises(Stale, match="sealed"):
        accepting.accept(actor=cataloguer, pk=proposal.pk)
    seen = groups(cataloguer)[plays.title].seen
    make.add(cataloguer, plays, "秋江别", "", 2)
    with pytest.raises(Stale, match="colleague"):
        accepting.accept(actor=cataloguer, pk=proposal.pk, seen=seen, confirmed=True)
    assert plays.items.count() == 4

    shown = [(v, n, line.pages) for v, n, line in accepting.places_as_additions(plays, items)]
    accepting.accept(actor=cataloguer, pk=proposal.pk, confirmed=True)
    first, second = make.listed(plays)
    assert shown == [(1, 5, "36-65"), (2, 1, "1-30")]
    assert (first[-1], second) == ((5, "醉打金枝", "36-65"), [(1, "拾玉镯", "1-30")])
    assert make.fresh(items[0]).is_addition


def test_an_unchecked_item_is_never_added_for_good(cataloguer):
    plays = make.dossier(cataloguer, sealed=True)
    items = enter(cataloguer, "醉打金枝") + enter(cataloguer, "拾玉镯", needs_check=True)
    with pytest.raises(Refusal, match="拾玉镯"):
        accepting.accept(actor=cataloguer, pk=aimed_at(plays, cataloguer, items).pk, confirmed=True)
    assert plays.items.count() == 3


def test_a_group_that_changed_since_it_was_seen_is_not_accepted(cataloguer, supervisor):
    ids = proposed(cataloguer)
    group = groups(cataloguer)["佛山族谱"]
    everything = table.seen_together(groups(cataloguer).values())
    regrouping.move_items(actor=supervisor, ids=[ids[LONER]], to=group.proposal.pk)
    with pytest.raises(Stale):
        accepting.accept(actor=cataloguer, pk=group.proposal.pk, seen=group.seen)
    with pytest.raises(Stale):
        accepting.accept_all(actor=cataloguer, seen=everything)
    assert not Dossier.objects.exists()


@pytest.mark.django_db(transaction=True)
def test_two_people_at_once_leave_each_item_in_one_place(cataloguer, supervisor):
    ids = proposed(cataloguer)
    boats, genealogies = (group.proposal.pk for group in groups(cataloguer).values())
    outcomes = make.at_once(
        lambda: accepting.accept(actor=cataloguer, pk=boats),
        lambda: accepting.accept(actor=supervisor, pk=boats),
        lambda: regrouping.move_items(actor=supervisor, ids=[ids[BOATS[0]]], to=genealogies),
        lambda: proposing.propose(actor=cataloguer),
    )
    assert sorted(type(each).__name__ for each in outcomes[:2]) == ["Dossier", "Stale"]
    assert all(isinstance(each, Stale) for each in outcomes if isinstance(each, Exception))
    [filed] = make.listed(Dossier.objects.get())
    lying = [title for titles in layout(cataloguer).values() for title in titles]
    assert sorted(lying + [title for _, title, _ in filed]) == sorted(ids)
