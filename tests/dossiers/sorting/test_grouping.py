import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dossiers.sorting import grouping, naming
from dossiers.sorting.clues import Leaflet
from tests.dossiers.sorting.boxes import box, clues, gazetteer, precision_and_f1


def titles(name):
    items = clues(*box(name))
    usual = naming.main_place(items, 0.1)
    groups = grouping.group(items)
    return [naming.name_group([items[at] for at in g.members], usual).title for g in groups]


@pytest.mark.parametrize("name", ["suzhou", "quanzhou", "northwest", "sichuan"])
def test_boxes_from_several_regions(name):
    labelled = box(name)
    precision, f1 = precision_and_f1(grouping.group(clues(*labelled)), list(labelled.values()))
    assert precision >= 0.85
    assert f1 >= 0.7


def test_a_table_too_large_to_link_at_once_is_grouped_as_well(monkeypatch):
    monkeypatch.setattr(grouping, "_AT_ONCE", 20)
    labelled = box("suzhou")
    groups = grouping.group(clues(*labelled))
    assert min(precision_and_f1(groups, list(labelled.values()))) >= 0.9


def test_titles_name_a_place_and_a_theme_a_form_or_a_body():
    assert set(titles("suzhou")) >= {
        "苏州票证",
        "苏州评弹资料",
        "苏州桃花坞年画资料",
        "苏州轧神仙资料",
        "苏州长风机械厂资料",
        "苏州振华中学资料",
        "苏州章程",
    }


@pytest.mark.parametrize(
    ("items", "title"),
    [
        (
            ["佛山抢伞/谭青霜编剧", "佛山小粤剧卖灯/杜月娥编剧", "粵劇鳳儀亭/蘇劍秋編劇"],
            "佛山粤剧剧本",
        ),
        (["萧乾年谱", "萧乾访问记", "忆萧乾"], "萧乾资料"),
        (["顺德黄氏族谱", "广州陈氏族谱", "潮州林氏族谱"], "广东族谱"),
        (["蟳埔头饰", "蟳埔簪花围"], "蟳埔资料"),
        (["甲", "乙"], "零散资料"),
    ],
)
def test_titles(items, title):
    assert naming.name_group(clues(*items)).title == title


def test_a_person_takes_no_place_and_a_word_that_opens_with_a_surname_does():
    place = gazetteer().first_in("佛山")
    for name, title in (("林文澜", "林文澜资料"), ("秋色", "佛山秋色资料")):
        assert naming.name_group(clues(f"{name}简介", f"{name}史话"), place).title == title


def test_a_borrowed_place_is_called_a_guess():
    named = naming.name_group(clues("霍氏族谱", "冼氏族谱"), gazetteer().first_in("佛山"))
    assert named.title == "佛山族谱"
    assert str(named.shared[-1].phrase) == "Few items name a place, so 佛山 is a guess."


def test_a_place_a_year_and_a_common_word_group_nothing():
    subjects = ["信鸽", "算盘", "世界语", "高压锅", "交谊舞", "彗星"]
    for pattern in ("佛山市1983年{}资料汇编", "光绪十二年顺德县{}情况简介"):
        assert grouping.group(clues(*map(pattern.format, subjects))) == []


def test_two_characters_across_a_seam_are_not_a_word():
    assert "工会" not in clues("职工会议安排")[0].sure_subjects
    assert "工会" in clues("总工会通知")[0].sure_subjects


@pytest.mark.parametrize(
    ("text", "name"),
    [("廣東省佛山市志", "佛山市"), ("延边民歌", "延边朝鲜族自治州"), ("维护和平", None)],
)
def test_places(text, name):
    place = gazetteer().first_in(text)
    assert (place and place.full_name) == name


@settings(max_examples=30)
@given(st.lists(st.tuples(*[st.text("龙舟族谱厂一中的 a1（编", max_size=8)] * 4), max_size=12))
def test_any_items_are_placed_at_most_once_and_titled(rows):
    items = clues(*map(Leaflet._make, rows))
    groups = grouping.group(items)
    members = [at for group in groups for at in group.members]
    assert len(members) == len(set(members))
    assert all(naming.name_group([items[at] for at in group.members]).title for group in groups)
