import pytest
from hypothesis import given
from hypothesis import strategies as st

from dossiers.chinese.text import clean, fold, simplified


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


@given(st.text(), st.text())
def test_the_fold_of_a_part_is_part_of_the_fold(left, right):
    assert fold(left + right) == fold(left) + fold(right)
