import pytest

from dossiers.base.refusals import NotAllowed, Refusal, Stale, VolumeFull
from dossiers.models import Item
from dossiers.services import covers, dossiers, history, items, sealed
from dossiers.services.contents import contents_of
from tests import make


@pytest.fixture
def dossier(cataloguer):
    made = make.dossier(cataloguer, sealed=True)
    covers.mark_printed(actor=cataloguer, dossier=made)
    return made


def add(actor, dossier, title, leaves=1, **options):
    return sealed.add_item(actor=actor, dossier=dossier, text=make.text(title, leaves), **options)


def test_sealing_needs_items_readings_and_the_order_that_was_seen(cataloguer):
    for pile, problem in (([], "at least one"), ([("𨋢", "", 1)], "𨋢")):
        with pytest.raises(Refusal, match=problem):
            dossiers.seal_dossier(actor=cataloguer, dossier=make.dossier(cataloguer, items=pile))
    changed = make.dossier(cataloguer)
    with pytest.raises(Stale):
        dossiers.seal_dossier(actor=cataloguer, dossier=changed, revision=changed.revision - 1)
    assert not cataloguer.library.dossiers.exclude(sealed_at=None).exists()


def test_additions_go_last_in_the_order_they_came(cataloguer, dossier):
    add(cataloguer, dossier, "窑变", 2)
    add(cataloguer, dossier, "阿福卖灯")
    assert make.listed(dossier)[0][3:] == [(4, "窑变", "34-35"), (5, "阿福卖灯", "36")]


def test_an_addition_with_no_room_opens_a_volume_when_asked(cataloguer, dossier):
    with pytest.raises(VolumeFull, match="47"):
        add(cataloguer, dossier, "窑变", 48)
    add(cataloguer, dossier, "窑变", 48, new_volume=True)
    add(cataloguer, dossier, "阿福卖灯")
    assert make.listed(dossier)[1] == [(1, "窑变", "1-48"), (2, "阿福卖灯", "49")]
    assert [each.volume.cover for each in contents_of(dossier)] == ["printed", "unprinted"]


def test_nothing_is_removed_changed_or_discarded(administrator, dossier):
    item = dossier.items.get(number=1)
    for act in (
        lambda: items.remove_item(actor=administrator, item=item),
        lambda: items.change_item(actor=administrator, item=item, text=make.text("窑")),
        lambda: items.enter_items(actor=administrator, dossier=dossier, items=[make.text("阿")]),
        lambda: dossiers.discard_dossier(actor=administrator, dossier=dossier),
    ):
        with pytest.raises(Stale):
            act()
    assert [title for _, title, _ in make.listed(dossier)[0]] == ["柜中缘", "姑嫂游春", "抢伞"]


def test_the_paper_cover_is_tracked_line_by_line(cataloguer, dossier):
    add(cataloguer, dossier, "甲")
    add(cataloguer, dossier, "乙")
    covers.mark_handwritten(actor=cataloguer, volume=dossier.volumes.get(), through=4)
    assert [line.item.title for line in contents_of(dossier)[0].to_handwrite] == ["乙"]
    covers.mark_handwritten(actor=cataloguer, volume=dossier.volumes.get(), through=5)
    assert dossier.volumes.get().cover == "handwritten"


def test_a_cover_printed_before_an_addition_is_not_marked_current(cataloguer, dossier):
    as_printed = make.fresh(dossier)
    add(cataloguer, dossier, "甲")
    covers.mark_printed(actor=cataloguer, dossier=as_printed)
    assert dossier.volumes.get().cover == "handwrite"


def test_a_correction_keeps_the_number_the_old_value_and_the_reason(cataloguer, dossier):
    item, text = dossier.items.get(number=1), make.text("窑中缘", 20)
    with pytest.raises(Refusal, match="Say why"):
        sealed.correct_item(actor=cataloguer, item=item, text=text, reason=" ")
    sealed.correct_item(actor=cataloguer, item=item, text=text, reason="错字")
    assert make.listed(dossier)[0][0] == (1, "窑中缘", "1-20")
    assert dossier.volumes.get().cover == "reprint"
    assert history.sentence(dossier.events.latest("pk")) == (
        "Corrected “柜中缘 / 吴建邦编剧，20页” to “窑中缘，20页”. Reason: 错字"
    )


def test_a_leaf_count_takes_a_supervisor_and_must_fit(cataloguer, supervisor, dossier):
    def recount(actor, leaves):
        item = dossier.items.get(number=1)
        sealed.correct_item(actor=actor, item=item, text=make.text("柜中缘", leaves), reason="重数")

    with pytest.raises(NotAllowed):
        recount(cataloguer, 21)
    with pytest.raises(Refusal, match="at most 67"):
        recount(supervisor, 68)
    recount(supervisor, 67)
    assert make.listed(dossier)[0][-1] == (3, "抢伞", "69-80")


@pytest.mark.django_db(transaction=True)
def test_simultaneous_additions_cannot_pass_eighty(cataloguer, dossier):
    acts = [lambda: add(cataloguer, make.fresh(dossier), "窑变", 30)] * 4
    results = make.at_once(*acts)
    assert sorted(type(each).__name__ for each in results) == ["Item", *["VolumeFull"] * 3]
    assert contents_of(dossier)[0].leaves == 63


@pytest.mark.django_db(transaction=True)
def test_simultaneous_additions_never_share_a_number(cataloguer, dossier):
    results = make.at_once(*[lambda: add(cataloguer, make.fresh(dossier), "窑变")] * 6)
    assert sorted(item.number for item in results) == [4, 5, 6, 7, 8, 9]


@pytest.mark.django_db(transaction=True)
def test_a_double_click_adds_one_item(cataloguer, dossier):
    make.at_once(*[lambda: add(cataloguer, make.fresh(dossier), "窑变", request_key="k")] * 2)
    assert Item.objects.filter(title="窑变").count() == 1
