import pytest

from dossiers.sheets import read_paste

from .lists import items, problems

PLAYS = [("抢伞", "谭青霜编剧", 12), ("柜中缘", "", 20)]


@pytest.mark.parametrize(
    "text",
    [
        "抢伞\t谭青霜编剧\t12\r\n柜中缘\t\t20\r\n",
        "抢伞\t谭青霜编剧\t12\n柜中缘\t20",
        "抢伞\t12\t谭青霜编剧\n柜中缘\t20\t",
        "1\t抢伞\t谭青霜编剧\t12页\n2\t柜中缘\t\t２０\n合计\t\t\t32",
        "7\t抢伞\t谭青霜编剧\t12\n3\t柜中缘\t\t20",
        "序号\t页数\t作者\t题名\n1\t12\t谭青霜编剧\t抢伞\n2\t20\t\t柜中缘",
        "1. 抢伞 谭青霜编剧 12页\n\n2. 柜中缘 20页",
        "1.\t抢伞 谭青霜编剧 12页\n2.\t柜中缘 20页",
        "1 抢伞 谭青霜编剧 12\n2 柜中缘 20",
        "（一）抢伞　谭青霜编剧（12页）\n（二）柜中缘（共20页）",
        "1、抢伞，谭青霜编剧，12页；\n2、柜中缘，20页。",
        "抢伞 / 谭青霜编剧 12\n柜中缘，20",
        "• 抢伞/谭青霜编剧……12\n• 柜中缘20页",
        "抢伞,谭青霜编剧,12\n柜中缘,,20",
        "题名 责任者 页数\n抢伞 谭青霜编剧 12\n柜中缘 20\n合计 32页",
    ],
)
def test_ways_to_write_two_items(text):
    sheet = read_paste(text)
    assert items(sheet) == PLAYS
    assert [dossier.title for dossier in sheet.dossiers] == [""]
    assert sheet.problems == []


@pytest.mark.parametrize(
    ("line", "item"),
    [
        ("抢伞，12", ("抢伞", "", 12)),
        ("1\t抢伞\t12", ("抢伞", "", 12)),
        ("1980\t6", ("1980", "", 6)),
        ("10号通知 2", ("10号通知", "", 2)),
        ("1.5万吨水泥厂简介 3", ("1.5万吨水泥厂简介", "", 3)),
        ("1980 年工作总结 6页", ("1980 年工作总结", "", 6)),
        ("春天，你好，2", ("春天，你好", "", 2)),
        ("佛山 资料汇编 9", ("佛山 资料汇编", "", 9)),
        ("Annual report, Foshan 12 pages", ("Annual report, Foshan", "", 12)),
        ("陶瓷 企业 马洪林，何康乐编 4", ("陶瓷 企业", "马洪林，何康乐编", 4)),
        ("抢伞 谭青霜 编剧 十二页", ("抢伞", "谭青霜 编剧", 12)),
        ("抢伞　谭青霜　12", ("抢伞", "谭青霜", 12)),
    ],
)
def test_one_line(line, item):
    assert items(read_paste(line)) == [item]


def test_numbering_before_a_title_that_begins_with_digits():
    sheet = read_paste("1.抢伞 12\n2.1980年工作总结 6")
    assert items(sheet) == [("抢伞", "", 12), ("1980年工作总结", "", 6)]


@pytest.mark.parametrize(
    "line", ["柜中缘", "柜中缘 0", "柜中缘 -3", "柜中缘 1.5页", "柜中缘 1-20页", "7页"]
)
def test_a_bad_line_is_reported(line):
    sheet = read_paste(f"抢伞 12\n\n{line}")
    assert items(sheet) == [("抢伞", "", 12)]
    assert problems(sheet) == [(3, "error")]


@pytest.mark.parametrize("row", ["\t吴建邦编剧\t20", "柜中缘\t吴建邦编剧\tabc", "柜中缘"])
def test_a_bad_row_is_reported(row):
    sheet = read_paste(f"抢伞\t谭青霜编剧\t12\n{row}")
    assert items(sheet) == PLAYS[:1]
    assert problems(sheet) == [(2, "error")]


def test_serial_numbers_are_not_taken_for_leaves():
    sheet = read_paste("1\t抢伞\n2\t柜中缘")
    assert problems(sheet) == [(1, "error"), (2, "error")]
