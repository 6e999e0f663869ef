import pytest

from dossiers.base.refusals import NotAllowed, Refusal, Stale, VolumeFull
from dossiers.models import Dossier
from dossiers.services import dividing, dossiers, items
from dossiers.services.contents import contents_of, read_once
from tests import make

EIGHTY_ONE = [("a", "", 19), ("c", "", 19), ("e", "", 19), ("g", "", 19), ("i", "", 5)]


@pytest.fixture
def dossier(cataloguer):
    return make.dossier(cataloguer, items=EIGHTY_ONE)


def volumes(dossier):
    return ["".join(title for _, title, _ in volume) for volume in make.listed(dossier)]


def end(actor, dossier, volume, title):
    last = title and dossier.items.get(title=title).pk
    dividing.end_volume(actor=actor, dossier=dossier, volume=volume, last=last)
    return volumes(dossier)


def test_a_volume_ends_where_it_is_told_and_can_be_told_again(cataloguer, dossier):
    assert volumes(dossier) == ["aceg", "i"]
    assert dividing.most_even(dividing.possible_ends(contents_of(dossier), 1))[1:] == (38, 43)
    assert end(cataloguer, dossier, 1, "c") == ["ac", "egi"]
    assert end(cataloguer, dossier, 2, "g") == ["ac", "eg", "i"]
    assert end(cataloguer, dossier, 1, "a") == ["a", "ceg", "i"]
    assert end(cataloguer, dossier, 2, "i") == ["a", "cegi"]
    assert end(cataloguer, dossier, 1, None) == ["aceg", "i"]


def test_a_chosen_end_outlasts_changes_to_the_list_and_sealing(cataloguer, dossier):
    end(cataloguer, dossier, 1, "c")
    items.enter_items(actor=cataloguer, dossier=dossier, items=[make.text("b")])
    items.remove_item(actor=cataloguer, item=dossier.items.get(title="e"))
    assert volumes(dossier) == ["abc", "gi"]
    with pytest.raises(VolumeFull, match="volume 1 has 41 left"):
        items.enter_items(actor=cataloguer, dossier=dossier, items=[make.text("d", 42)])
    items.change_item(actor=cataloguer, item=dossier.items.get(title="g"), text=make.text("h", 2))
    assert volumes(dossier) == ["abc", "hi"]
    items.change_item(actor=cataloguer, item=dossier.items.get(title="h"), text=make.text("z"))
    dossiers.seal_dossier(actor=cataloguer, dossier=dossier)
    assert volumes(dossier) == ["abc", "iz"]


def test_an_end_that_cannot_be_is_refused(cataloguer, outsider, dossier):
    with pytest.raises(Stale):
        end(cataloguer, dossier, 1, "i")
    with pytest.raises(NotAllowed):
        end(outsider, dossier, 1, "a")
    dossiers.seal_dossier(actor=cataloguer, dossier=dossier)
    with pytest.raises(Stale):
        end(cataloguer, dossier, 1, "a")
    assert volumes(dossier) == ["aceg", "i"]


def test_several_items_move_together_or_not_at_all(cataloguer, dossier):
    target = make.dossier(cataloguer, items=[("b", "", 50)])
    with pytest.raises(VolumeFull):
        items.move_items(actor=cataloguer, items=list(dossier.items.all()[:2]), target=target)
    assert (volumes(dossier), volumes(target)) == (["aceg", "i"], ["b"])


def test_items_are_split_off_into_a_like_dossier(cataloguer, dossier):
    chosen = list(dossier.items.filter(title__in="ci"))
    with pytest.raises(Refusal):
        dividing.split_off(actor=cataloguer, items=chosen, title=" ")
    assert Dossier.objects.count() == 1
    made = dividing.split_off(actor=cataloguer, items=chosen, title="另册")
    assert (volumes(dossier), volumes(made), made.height) == (["aeg"], ["ci"], 31)


def test_the_list_that_an_act_hands_on_is_the_one_that_it_stored(cataloguer, dossier):
    with read_once(dossier):
        items.enter_items(actor=cataloguer, dossier=dossier, items=[make.text("b", 30)])
        handed_on = make.listed(dossier)
    assert handed_on == make.listed(dossier)
    assert volumes(dossier) == ["abc", "egi"]
