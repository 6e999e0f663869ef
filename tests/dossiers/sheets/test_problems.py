import pytest

from dossiers.base.refusals import Refusal

from .lists import items, problems, read_text


@pytest.mark.parametrize(
    "row", [",12", "抢伞,0", "抢伞,-3", "抢伞,abc", "抢伞,1.5", "抢伞,81", "抢伞,", "抢伞,1,2"]
)
def test_a_bad_row_is_reported_by_its_number(row):
    sheet = read_text("登记表", "", "题名,页数", "柜中缘,20", row, "姑嫂游春,80")
    assert problems(sheet) == [(5, "error")]
    assert {("柜中缘", "", 20), ("姑嫂游春", "", 80)} <= set(items(sheet))
    assert [dossier.title for dossier in sheet.dossiers] == [""]


def test_a_dossiers_cells_must_agree():
    sheet = read_text(
        "卷宗题名,分类号,尺寸,题名,页数", "甲,I236,31,子,1", "甲,,310mm,丑,1", "甲,F426,31.0,寅,1"
    )
    assert problems(sheet) == [(4, "error")]
    assert "“F426” here but “I236” in row 2" in str(sheet.problems[0].message)


def test_items_own_dates_do_not_block_a_plain_list():
    sheet = read_text("题名,日期,页数", "子,1980,1", "丑,1981,2")
    assert problems(sheet) == []
    assert [item.date for item in sheet.dossiers[0].items] == ["1980", "1981"]
    assert sheet.dossiers[0].date == ""


@pytest.mark.parametrize(
    ("lines", "problem", "words"),
    [
        (["卷宗题名,题名,页数", ",子,1", "甲,丑,1"], (2, "error"), "belongs to no dossier"),
        (["卷宗题名,题名,页数", "甲,子,1", "乙,,"], (3, "error"), "has no items"),
        (["卷宗题名,题名,页数", "甲,子,1", "甲,,"], (3, "error"), "has no title"),
        (["分类号,题名,页数", "I2,子,1", "F4,丑,1"], (3, "error"), "Make them agree"),
        (["子,1", "题名,页数", "丑,2"], (1, "error"), "above the header"),
        (["题名,尺寸,页数", "子,16开,1"], (2, "error"), "not a size"),
        (["题名,页数", "子,1", "子,1"], (3, "warning"), "same as the one in row 2"),
        (["题名,页数", "子,1", "丑,2", "合计,9"], (4, "warning"), "do not add up"),
        (["题名,页数,架位", "子,1,三", "丑,2,四"], (2, "warning"), "“架位” was not read"),
        (["抢伞,谭青霜编剧,12", "柜中缘,,20"], (1, "warning"), "no header row"),
    ],
)
def test_nothing_is_passed_over_in_silence(lines, problem, words):
    sheet = read_text(*lines)
    assert problems(sheet) == [problem]
    assert words in str(sheet.problems[0].message)


def test_titles_that_resemble_totals_and_footers_are_items():
    titles = ["合计表", "1980年产量汇总", "说明：展览须知", "Total War", "1980"]
    sheet = read_text("题名,页数", *(f"{title},2" for title in titles))
    assert items(sheet) == [(title, "", 2) for title in titles]


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ([""], "No items"),
        (["题名,页数"], "No items"),
        (["题名,责任者,份数", "抢伞,,12"], "no column named 页数"),
        (["卷宗题名,页数", "甲,1"], "no column named 题名"),
        (["题名,叶数,张数", "抢伞,24,12"], "“叶数” and “张数”"),
        (["甲,佛山,抢伞,谭青霜,12"], "cannot be told apart"),
        (["一封信", "没有表格"], "No header row"),
        (["<html><table>"], "web page"),
        (["%PDF-1.7"], "not an xlsx"),
    ],
)
def test_a_refusal_names_its_cause(lines, cause):
    with pytest.raises(Refusal, match=cause):
        read_text(*lines)
