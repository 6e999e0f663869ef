import pytest

from dossiers.chinese.filing import LETTERS, SYLLABLES, filing_key
from dossiers.chinese.readings import read

ORDERS = {
    LETTERS: "10号通知 １９８０年工作总结 2号通知 阿福卖灯 CCTV专访 《佛山》画页 "
    "柜中缘 姑嫂游春 抢伞 粵劇曲本",
    SYLLABLES: "2号通知 10号通知 １９８０年工作总结 阿福卖灯 CCTV专访 《佛山》画页 "
    "姑嫂游春 柜中缘 抢伞 粵劇曲本",
}


@pytest.mark.parametrize("rule", ORDERS)
def test_filing_order(rule):
    titles = ORDERS[rule].split()
    backwards = titles[::-1]
    assert sorted(backwards, key=lambda title: filing_key(read(title), rule)) == titles


def test_u_umlaut_files_as_v():
    assert filing_key(read("路线")) < filing_key(read("旅游")) == "lvyou"
