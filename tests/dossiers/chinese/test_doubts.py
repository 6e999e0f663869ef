import pytest

from dossiers.base.guesses import warning
from dossiers.chinese.doubts import open_doubts, other_readings
from dossiers.chinese.filing import filing_key
from dossiers.chinese.readings import read
from dossiers.chinese.typed_pinyin import syllables_in
from dossiers.chinese.years import dates_in


def test_a_doubt_moves_an_item_only_if_another_files_between_its_readings():
    (doubt,), sure = open_doubts([read("朝阳赞"), read("东风")])
    assert (doubt.position, doubt.moves, sure) == (0, True, [])
    assert str(warning(doubt.guess)) == (
        "朝 in “朝阳赞” is read chao, which decides the item's place. Also possible: zhao"
    )
    assert not open_doubts([read("朝阳赞"), read("阿福卖灯")])[0][0].moves


def test_a_name_that_opens_a_title_is_a_guess_and_a_district_is_not():
    assert [each.pinyin for each in other_readings(read("区家声"))] == ["qu jia sheng"]
    assert not any(read(title).doubts for title in ("区公所布告", "区氏族谱", "萧乾文集"))


def test_look_alikes_file_as_what_they_stand_for():
    assert filing_key(read("⻓江一九六○")) == filing_key(read("长江一九六〇"))
    assert filing_key(read("○佛山")) == "foshan"


@pytest.mark.parametrize(
    ("typed", "syllables"),
    [
        ("3hao Zhāng lü", ("", "hao", "", "zhang", "lv", "")),
        ("3haozhanglv", ("", "hao", "", "zhang", "lv", "")),
        ("3 hao《cheng lu》", ("", "hao", "", "cheng", "lu", "")),
        ("hao zhang lv", None),
        ("3hao zhang", None),
        ("3hao zhang lvv", None),
    ],
)
def test_typed_pinyin(typed, syllables):
    assert syllables_in(typed, read("3号《长绿》")) == syllables


def test_years_in_running_text():
    found = dates_in("中華民國廿五年印，光绪甲午重修，第1234号，一九六○年，1983.5")
    assert [str(each.year) for each in found] == [
        "民國25 [1936]",
        "光绪甲午 [1894]",
        "1960",
        "1983",
    ]
