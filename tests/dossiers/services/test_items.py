import pytest
from hypothesis import given
from hypothesis import strategies as st

from dossiers.base.refusals import NotAllowed, Refusal, Stale, VolumeFull
from dossiers.models import Event, Item
from dossiers.services import dossiers, history, items, libraries
from dossiers.services.arranging import deal
from tests import make


def enter(actor, dossier, *texts, **options):
    return items.enter_items(actor=actor, dossier=dossier, items=texts, **options)


def test_the_list_sorts_itself_and_shows_leaf_ranges(cataloguer):
    assert make.listed(make.dossier(cataloguer)) == [
        [(1, "柜中缘", "1-20"), (2, "姑嫂游春", "21"), (3, "抢伞", "22-33")]
    ]


def test_ties_keep_the_order_of_entry(cataloguer):
    dossier = make.dossier(cataloguer, items=[("通知", "", 1), ("同志", "", 1)])
    enter(cataloguer, dossier, make.text("统制"))
    assert [title for _, title, _ in make.listed(dossier)[0]] == ["通知", "同志", "统制"]


def test_eighty_leaves_fit_and_the_next_is_refused_with_the_room_left(cataloguer):
    dossier = make.dossier(cataloguer)
    before = make.listed(dossier), Event.objects.count()
    with pytest.raises(VolumeFull, match="has 47 left"):
        enter(cataloguer, dossier, make.text("阿福卖灯", 48))
    assert (make.listed(dossier), Event.objects.count()) == before
    enter(cataloguer, dossier, make.text("阿福卖灯", 47))
    assert make.listed(dossier)[0][-1] == (4, "抢伞", "69-80")


def test_a_further_volume_restarts_numbers_and_goes_when_it_empties(cataloguer):
    dossier = make.dossier(cataloguer)
    [item] = enter(cataloguer, dossier, make.text("阿福卖灯", 50), new_volume=True)
    assert make.listed(dossier)[1] == [(1, "抢伞", "1-12")]
    items.remove_item(actor=cataloguer, item=item)
    assert len(make.listed(dossier)) == 1


@pytest.mark.parametrize("text", [("", "", 1), ("甲", "", 0), ("甲", "", 81), ("甲" * 201, "", 1)])
def test_bad_items_are_refused(cataloguer, text):
    with pytest.raises(Refusal):
        make.dossier(cataloguer, items=[text])
    assert not cataloguer.library.dossiers.exists()


def test_a_repeated_request_enters_once(cataloguer):
    dossier = make.dossier(cataloguer, items=[])
    for _ in range(2):
        enter(cataloguer, dossier, make.text("抢伞"), request_key="one")
    assert dossier.items.count() == 1


def test_changing_resorts_and_a_stale_change_is_refused(cataloguer):
    dossier = make.dossier(cataloguer)
    item = dossier.items.get(title="抢伞")
    seen = "抢伞 / 谭青霜编剧，12页"
    items.change_item(actor=cataloguer, item=item, text=make.text("阿福", 2), seen=seen)
    with pytest.raises(Stale, match="阿福"):
        items.change_item(actor=cataloguer, item=item, text=make.text("别的"), seen=seen)
    with pytest.raises(VolumeFull):
        items.change_item(actor=cataloguer, item=item, text=make.text("阿福", 60))
    assert make.listed(dossier)[0][0] == (1, "阿福", "1-2")


def test_an_item_moves_only_between_unsealed_dossiers(cataloguer):
    source, target = make.dossier(cataloguer), make.dossier(cataloguer, items=[])
    sealed = make.dossier(cataloguer, sealed=True)
    with pytest.raises(Stale):
        items.move_item(actor=cataloguer, item=source.items.get(number=1), target=sealed)
    items.move_item(actor=cataloguer, item=source.items.get(number=1), target=target)
    assert make.listed(target) == [[(1, "柜中缘", "1-20")]]
    assert make.listed(source) == [[(1, "姑嫂游春", "1"), (2, "抢伞", "2-13")]]


def test_another_library_cannot_enter_items(cataloguer, outsider):
    with pytest.raises(NotAllowed):
        enter(outsider, make.dossier(cataloguer, items=[]), make.text("抢伞"))
    assert not Item.objects.exists()


def test_a_new_filing_rule_resorts_only_unsealed_dossiers(administrator, library):
    unsealed, sealed = make.dossier(administrator), make.dossier(administrator, sealed=True)
    library.filing_rule = "syllables"
    libraries.save_library(actor=administrator, library=library)
    assert make.listed(unsealed)[0][0][1] == "姑嫂游春"
    assert make.listed(sealed)[0][0][1] == "柜中缘"


def test_a_discarded_dossier_keeps_its_history_and_takes_no_items(cataloguer):
    dossier = make.dossier(cataloguer, items=make.PLAYS[:1])
    dossiers.discard_dossier(actor=cataloguer, dossier=dossier)
    with pytest.raises(Stale):
        enter(cataloguer, dossier, make.text("甲"))
    assert [history.sentence(event) for event in dossier.events.order_by("pk")] == [
        "Opened the dossier “佛山粤剧剧本”",
        "Entered “抢伞 / 谭青霜编剧，12页”",
        "Discarded the dossier",
    ]


@given(st.lists(st.integers(1, 80), min_size=1, max_size=20))
def test_dealing_keeps_the_order_and_opens_a_volume_only_when_it_must(counts):
    pile = [Item(title="a", syllables=[""], leaves=leaves) for leaves in counts]
    volumes = [[item.leaves for item in volume] for volume in deal(pile, "letters")]
    assert [leaves for volume in volumes for leaves in volume] == counts
    assert all(sum(volume) <= 80 for volume in volumes)
    assert all(sum(volumes[at - 1]) + volumes[at][0] > 80 for at in range(1, len(volumes)))
