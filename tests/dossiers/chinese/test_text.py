import pytest
from hypothesis import given
from hypothesis import strategies as st

from dossiers.chinese.text import clean, fold, simplified, visible


@pytest.mark.parametrize(
    ("pasted", "cleaned"),
    [
        ("\ufeff 抢\x00伞\u200b\x1f ", "抢伞"),
        ("佛山\r\n秋色", "佛山 秋色"),
        ("佛⼭", "佛山"),
        ("粵劇\u202e曲本\ud800", "粵劇曲本"),
        ("评说  鼓励", "评说  鼓励"),
        ("１９８０年", "１９８０年"),
    ],
)
def test_clean(pasted, cleaned):
    assert clean(pasted) == cleaned


def test_fold_ignores_script_width_case_and_marks():
    assert fold("《粵劇》 ＣＣtv-１") == "粤剧cctv1"


def test_simplified_goes_by_word():
    assert simplified("乾隆乾杯") == "乾隆干杯"
    assert [simplified(each) for each in ("萧乾", "蕭乾", "乾县")] == ["萧乾", "萧乾", "乾县"]


@pytest.mark.parametrize(
    ("printed", "usual"),
    [
        ("⻓⻄⺠⼭", "长西民山"),
        ("\uf914\ue863", "乐䶮"),
        ("一九六○一九七Ο", "一九六〇一九七〇"),
        ("満鉄戸歴広県", "满铁户历广县"),
        ("靑淸戱爲眞敎", "青清戏为真教"),
    ],
)
def test_look_alikes_fold_as_what_they_stand_for(printed, usual):
    assert fold(printed) == fold(usual) == usual


def test_a_chinese_character_is_not_taken_for_a_japanese_form():
    assert fold("芸欠予弁") == "芸欠予弁"


def test_visible_takes_out_only_what_has_no_shape():
    assert visible("佛\u200b山\u200e\u202e 秋色\n") == "佛山 秋色\n"


@given(st.text(), st.text())
def test_the_fold_of_a_part_is_part_of_the_fold(left, right):
    assert fold(left + right) == fold(left) + fold(right)
