import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.cnmarc import editing
from catalog.cnmarc.draft import Draft
from catalog.cnmarc.formats.lines import field_line, parse_field
from catalog.cnmarc.merging import Clash, merge
from catalog.cnmarc.record import Marc


def draft(text):
    return Draft(Marc(fields=tuple(map(parse_field, filter(None, text.split("|"))))))


def text(merged):
    return "|".join(map(field_line, merged.draft.marc.fields))


MERGES = {
    "two fields": ("", "300 ##$a甲", "210 ##$a广州", "210 ##$a广州|300 ##$a甲"),
    "one new field": ("", "210 ##$d1983", "210 ##$a广州", "210 ##$a广州$d1983"),
    "one old field": ("210 ##$a甲$c乙", "210 ##$a丙$c乙", "210 ##$a甲$d1", "210 ##$a丙$d1"),
    "one code": ("200 1#$e甲$e乙", "200 1#$e丙$e乙", "200 1#$e甲$e丁", "200 1#$e丙$e丁"),
    "indicators": ("540 1#$a甲", "540 0#$a甲", "540 1#$a乙", "540 0#$a乙"),
    "two new notes": ("", "300 ##$a甲", "300 ##$a乙", "300 ##$a乙|300 ##$a甲"),
    "a removal": ("300 ##$a甲|300 ##$a乙", "300 ##$a乙", "300 ##$a甲|300 ##$a丙", "300 ##$a丙"),
    "the same change": ("", "300 ##$a甲", "210 ##$a乙|300 ##$a甲", "210 ##$a乙|300 ##$a甲"),
    "kind and role": (
        "701 #0$a琼花$4编",
        "711 02$a琼花$4编",
        "701 #0$a琼花$4印",
        "711 02$a琼花$4印",
    ),
    "a row put before the changed one": (
        "701 #0$a马洪林$4编",
        "701 #0$a何康乐$4著|701 #0$a马洪麟$4编",
        "701 #0$a马洪林$4主编",
        "701 #0$a何康乐$4著|701 #0$a马洪麟$4主编",
    ),
    "an imported order": (
        "200 1#$a甲|CAT ##$a乙|106 ##$ar",
        "CAT ##$a乙|200 1#$a甲|106 ##$ar",
        "200 1#$a甲|CAT ##$a丙|106 ##$ar",
        "CAT ##$a丙|200 1#$a甲|106 ##$ar",
    ),
}


@pytest.mark.parametrize(("base", "mine", "theirs", "both"), MERGES.values(), ids=MERGES)
def test_different_boxes_merge(base, mine, theirs, both):
    merged = merge(draft(base), draft(mine), draft(theirs))
    assert (text(merged), merged.clashes) == (both, [])


@pytest.mark.parametrize(
    ("base", "mine", "theirs", "clash"),
    [
        ("", "210 ##$a甲", "210 ##$a乙", ("210$a", "甲", "乙")),
        ("", "690 ##$aJ8", "690 ##$aK2", ("690", "$aJ8", "$aK2")),
        ("300 ##$a甲", "", "300 ##$a乙", ("300", "", "$a乙")),
        ("999 ##$a甲", "999 ##$a乙", "999 ##$a甲$b丙", ("999", "$a乙", "$a甲$b丙")),
    ],
)
def test_one_box_changed_by_both_is_a_clash(base, mine, theirs, clash):
    sides = (draft(base), draft(mine), draft(theirs))
    assert merge(*sides).clashes == [Clash(*clash)]
    assert (text(merge(*sides, mine_wins=True)), text(merge(*sides))) == (mine, theirs)


def test_the_winner_takes_only_the_box_that_clashes():
    sides = [draft(""), draft("210 ##$a甲$d1983"), draft("210 ##$a乙$c剧团|300 ##$a丙")]
    assert text(merge(*sides, mine_wins=True)) == "210 ##$a甲$c剧团$d1983|300 ##$a丙"
    assert text(merge(*sides)) == "210 ##$a乙$c剧团$d1983|300 ##$a丙"


@pytest.mark.parametrize(("mine_wins", "name"), [(True, "马洪林"), (False, "何康乐")])
def test_headings_go_with_the_statement_that_wins(mine_wins, name):
    base = draft("200 1#")
    mine, theirs = editing.restate(base, "马洪林编"), editing.restate(base, "何康乐编")
    merged = merge(base, mine, theirs, mine_wins=mine_wins)
    assert text(merged) == f"200 1#$f{name}编|701 #0$a{name}$4编"
    assert (merged.draft.statement, len(merged.clashes)) == (f"{name}编", 1)


def test_the_leader_a_reading_and_an_author_number_merge_too():
    base = draft("701 #0$a何长明")
    mine = Draft(editing.set_leader(draft("701 #0$a何长民").marc, 6, "b"), author_number="7")
    theirs = Draft(editing.set_leader(base.marc, 7, "c")).choosing("何长明", {1: "zhang"})
    merged = merge(base, mine, theirs).draft
    assert (merged.marc.leader[6:8], merged.author_number) == ("bc", "7")
    assert merged.choices_for("何长民") == {1: "zhang"}


NOTES = st.lists(st.sampled_from("甲乙丙丁戊己"), unique=True, max_size=4)


@given(NOTES, NOTES, NOTES)
def test_nothing_newly_typed_is_lost_without_a_clash(base, mine, theirs):
    merged = merge(
        *(draft("|".join(f"300 ##$a{n}" for n in side)) for side in (base, mine, theirs))
    )
    notes = set(merged.draft.marc.values("300", "a"))
    assert notes <= {*mine, *theirs}
    assert merged.clashes or {*mine, *theirs} - set(base) <= notes
