import json

import pytest
from django.core.management import CommandError, call_command

from catalog.services.sorting import proposing, regrouping, related_dossiers, table
from dossiers.base.refusals import NotAllowed, Refusal, Stale
from dossiers.models import Dossier
from dossiers.services import unsorted
from dossiers.services.pictures import adding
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
from tests.dossiers.pictures import files


def describe(actor, title, **changes):
    typed = {"title": title, "class_number": "", "grouping": "theme"} | changes
    return regrouping.describe_group(actor=actor, pk=key(actor, title), **typed)


def test_groups_have_a_title_a_reason_and_a_class_and_nothing_is_made(cataloguer):
    proposed(cataloguer)
    assert layout(cataloguer) == {"佛山龙舟资料": BOATS, "佛山族谱": GENEALOGIES, None: [LONER]}
    boats, genealogies = groups(cataloguer).values()
    assert (boats.leaves, boats.proposal.class_number) == (8, "G852.9")
    assert boats.reason.startswith("Items about “龙舟”: 4")
    assert (genealogies.proposal.grouping, genealogies.proposal.class_number) == ("form", "K820.9")
    assert not Dossier.objects.exists()


def test_proposing_again_keeps_each_kind_of_decision(cataloguer):
    ids = proposed(cataloguer)
    pk = key(cataloguer, "佛山龙舟资料")
    typed = {"title": "端午", "class_number": "k8921", "grouping": "theme"}
    regrouping.describe_group(actor=cataloguer, pk=pk, **typed)
    split = regrouping.new_group(actor=cataloguer, ids=[ids[BOATS[0]], ids[BOATS[1]]])
    regrouping.move_items(actor=cataloguer, ids=[ids[LONER]], to=split.pk)
    regrouping.move_items(actor=cataloguer, ids=[ids[GENEALOGIES[0]]], to=None)
    decided = layout(cataloguer)
    assert decided["端午"] == BOATS[2:]

    enter(cataloguer, "黄氏族谱")
    proposing.propose(actor=cataloguer)
    assert layout(cataloguer) == decided | {"佛山族谱": [*GENEALOGIES[1:], "黄氏族谱"]}
    assert groups(cataloguer)["端午"].proposal.class_number == "K892.1"

    regrouping.release_items(actor=cataloguer, ids=[ids[GENEALOGIES[0]]])
    proposing.propose(actor=cataloguer)
    assert layout(cataloguer)[None] == []


def test_merged_and_broken_up_groups_stay_so(cataloguer):
    proposed(cataloguer)
    boats = key(cataloguer, "佛山龙舟资料")
    regrouping.merge_groups(actor=cataloguer, pk=key(cataloguer, "佛山族谱"), into=boats)
    proposing.propose(actor=cataloguer)
    assert layout(cataloguer) == {"佛山龙舟资料": BOATS + GENEALOGIES, None: [LONER]}
    regrouping.break_up(actor=cataloguer, pk=boats)
    proposing.propose(actor=cataloguer)
    assert layout(cataloguer) == {None: [*BOATS, *GENEALOGIES, LONER]}


def test_a_group_proposed_again_is_still_the_one_on_a_colleagues_page(cataloguer):
    proposed(cataloguer)
    seen = table.seen_together(groups(cataloguer).values())
    proposing.propose(actor=cataloguer)
    assert table.seen_together(groups(cataloguer).values()) == seen


def test_a_decision_made_while_groups_are_worked_out_stands(cataloguer, supervisor, monkeypatch):
    ids = {item.title: item.pk for item in enter(cataloguer, *BOATS)}
    group = proposing.grouping.group

    def interrupted(*arguments):
        regrouping.move_items(actor=supervisor, ids=[ids[BOATS[0]]], to=None)
        unsorted.remove_unsorted(actor=supervisor, ids=[ids[BOATS[1]]])
        return group(*arguments)

    monkeypatch.setattr(proposing.grouping, "group", interrupted)
    proposing.propose(actor=cataloguer)
    assert layout(cataloguer) == {"佛山龙舟资料": BOATS[2:], None: BOATS[:1]}


@pytest.mark.parametrize("latest", [2000, 1])
def test_an_item_is_proposed_for_the_dossier_it_belongs_with(
    cataloguer, outsider, latest, monkeypatch
):
    monkeypatch.setattr(related_dossiers, "LATEST", latest)
    make.dossier(outsider, "粤剧剧本")
    plays = make.dossier(cataloguer, sealed=True)
    make.dossier(cataloguer, "南海族谱", [("南海冼氏族谱", "", 2)])
    unsorted.enter_unsorted(actor=cataloguer, items=[make.text("秋江别", 3, "谭青霜编剧")])
    enter(cataloguer, "顺德黄氏族谱", LONER)
    proposing.propose(actor=cataloguer)
    assert layout(cataloguer) == {"佛山粤剧剧本": ["秋江别"], None: ["顺德黄氏族谱", LONER]}
    assert groups(cataloguer)["佛山粤剧剧本"].proposal.dossier == plays


def test_text_read_from_a_picture_places_an_item_whose_title_says_nothing(cataloguer):
    [item] = enter(cataloguer, "IMG_0412")
    adding.add_pictures(actor=cataloguer, item=item, files=[files.kept()])
    files.say(item, "各龙舟队注意\n端午竞渡定于初五举行，龙舟须先一日报到")
    proposed(cataloguer)
    assert "IMG_0412" in layout(cataloguer)["佛山龙舟资料"]


def test_too_large_a_table_is_proposed_a_box_at_a_time(cataloguer, monkeypatch):
    monkeypatch.setattr(proposing, "MOST_AT_ONCE", 4)
    enter(cataloguer, *BOATS, box="甲")
    enter(cataloguer, *GENEALOGIES, "佛山龙舟史话", box="乙")
    with pytest.raises(Refusal, match="at most 4 items at once, and there are 8"):
        proposing.propose(actor=cataloguer)
    with pytest.raises(Refusal, match="丙"):
        proposing.propose(actor=cataloguer, box="丙")
    proposing.propose(actor=cataloguer, box="甲")
    assert list(layout(cataloguer)) == ["佛山龙舟资料", None]
    proposing.propose(actor=cataloguer, box="乙")
    assert layout(cataloguer)["佛山龙舟资料"] == [*BOATS, "佛山龙舟史话"]
    assert layout(cataloguer)[None] == []


def test_refused_changes_write_nothing(cataloguer, outsider):
    ids = proposed(cataloguer)
    before = layout(cataloguer)
    with pytest.raises(Refusal, match="not a class number"):
        describe(cataloguer, "佛山族谱", class_number="族谱")
    with pytest.raises(Refusal, match="no dossier numbered"):
        describe(cataloguer, "佛山族谱", dossier=make.dossier(outsider).number)
    with pytest.raises(Stale):
        describe(cataloguer, "佛山族谱", seen="another title")
    with pytest.raises(Stale):
        regrouping.new_group(actor=cataloguer, ids=[ids[LONER], 999_999])
    with pytest.raises(NotAllowed):
        regrouping.new_group(actor=outsider, ids=[ids[LONER]])
    assert layout(cataloguer) == before
    assert layout(outsider) == {None: []}


def test_the_command_applies_all_but_additions_to_a_sealed_dossier(administrator, capsys):
    plays = make.dossier(administrator, sealed=True)
    unsorted.enter_unsorted(actor=administrator, items=[make.text("秋江别", 3, "谭青霜编剧")])
    enter(administrator, *GENEALOGIES, LONER)
    call_command("propose_dossiers", "--apply", "--json")
    answer = json.loads(capsys.readouterr().out)
    made = Dossier.objects.get(title="佛山族谱", sealed_at=None)
    assert [(p["title"], p["dossier"], p["accepted_into"]) for p in answer["proposals"]] == [
        ("佛山族谱", None, made.number),
        ("佛山粤剧剧本", plays.number, None),
    ]
    assert answer["unplaced"] == [{"title": LONER, "leaves": 2, "slip": 5}]
    assert plays.items.count() == 3
    with pytest.raises(CommandError):
        call_command("propose_dossiers", "--box", "无", "--json")
    assert json.loads(capsys.readouterr().out)["proposals"] == []
