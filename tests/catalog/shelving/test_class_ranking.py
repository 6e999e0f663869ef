import re
from pathlib import Path

import pytest

from catalog.services.class_suggestions import gazetteer
from catalog.shelving import class_regions
from catalog.shelving.class_evidence import Catalogued, Habits, Neighbours
from catalog.shelving.class_ranking import Classifier
from catalog.shelving.class_table import ClassTable, fifth_edition
from catalog.shelving.class_words import lexicon
from catalog.shelving.classes import is_class_number, tidy_class_number
from dossiers.sorting.lexicon import Kind, subjects


def suggest(title, items=(), **options):
    home = gazetteer().first_in("广东")
    return Classifier(fifth_edition(), gazetteer(), home, **options).suggest(title, items)


@pytest.mark.parametrize(
    ("title", "number"),
    [
        ("佛山陶瓷企业", "F426.7"),
        ("佛山市国民经济统计资料", "F127.653"),
        ("佛山粤剧剧本", "I236.65"),
        ("香港粵劇劇本", "I236.65"),
        ("上海越剧剧本", "I236.55"),
        ("广州市志", "K296.51"),
        ("北京地方志", "K291"),
        ("安溪县经济概况", "F127.574"),
        ("重庆风俗", "K892.471.9"),
    ],
)
def test_the_best_class(title, number):
    assert suggest(title)[0].number == number


def test_dossier_titles_from_many_regions():
    lines = (Path(__file__).parent / "dossier_titles.txt").read_text("utf-8").splitlines()[1:]
    missed = [
        title
        for title, *right in map(str.split, lines)
        if not any(each.number.startswith(tuple(right)) for each in suggest(title))
    ]
    assert len(missed) <= len(lines) / 10, missed


@pytest.mark.parametrize(
    ("number", "parts"),
    [
        ("F127.653", [("F127", "地方经济"), ("65", "广东省"), ("3", "各市、区")]),
        ("F426.7", [("F426", "工业部门经济"), (".7", "化学工业")]),
        ("K296.58", [("K29", "地方史志"), ("658", "香港")]),
        ("I236.65", [("I236.65", "广东省地方剧")]),
        ("F127.9", [("F127.9", "特区经济、经济技术开发区经济")]),
    ],
)
def test_a_built_number_is_explained_part_by_part(number, parts):
    assert class_regions.parts_of(number, fifth_edition(), lexicon().takes_region) == parts


def test_the_provinces_agree_with_those_that_the_class_table_prints():
    printed = {each.caption: each.number for each in fifth_edition().search("I236", limit=99)}
    checked = [each for each in class_regions.PROVINCES.values() if f"{each[1]}地方剧" in printed]
    assert len(checked) > 25
    for digits, name in checked:
        assert printed[f"{name}地方剧"] == f"I236.{digits}"


def test_the_lexicons_classes_exist_and_every_subject_has_one():
    for number in {number for classes in lexicon().weights.values() for number in classes}:
        assert is_class_number(number)
        assert len(fifth_edition().path(number)[-1].number) >= min(len(number), 2) or (
            re.fullmatch("[IK][3-7].|K83", number)  # The table has only spans: I3/7.
        )
    unclassed = [
        heading
        for heading, subject in subjects().items()
        if subject.kind is not Kind.MINOR_FORM and not any(lexicon().words.every(heading))
    ]
    assert unclassed == []


def test_what_is_guessed_says_so():
    assert "the region is a guess: 广东省" in suggest("国民经济统计资料")[0].reason
    assert not suggest("龙舟")[0].is_weak
    assert all(each.is_weak for each in suggest("佛山汾宁杂件"))
    habits = Habits([Catalogued("风雨", "I247.5")] * 200)
    [faint, *_] = suggest("风中雨", habits=lambda: habits)
    assert (faint.number, faint.is_weak) == ("I247.5", True)
    assert suggest("……") == []


def test_another_places_record_lends_its_class_but_not_its_region():
    records = Neighbours([Catalogued("苏州汾宁录", "K295.33")], {"汾宁": 8, "宁录": 8})
    assert suggest("佛山汾宁录", neighbours=lambda terms: records)[0].number == "K296.53"
    assert suggest("汾宁录", neighbours=lambda terms: records)[0].number == "K295.33"


def test_a_librarys_own_table_gives_the_captions_and_bounds_the_classes():
    table = ClassTable.from_captions({"G8": "体育", "Z9": "汾宁杂件"})
    classifier = Classifier(table, gazetteer())
    assert [(e.number, e.caption) for e in classifier.suggest("龙舟")] == [("G852.9", "体育")]
    assert classifier.suggest("汾宁杂件")[0].number == "Z9"


@pytest.mark.parametrize("number", ["TP312JA", "TP312C-43", "TP312C++", "TP311.138SQ", "TP312AS"])
def test_a_product_goes_by_its_initials(number):
    assert is_class_number(number)
    assert tidy_class_number(number.lower()) == number
