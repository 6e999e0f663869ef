"""The shapes in which people keep their lists. Rows are parted by `/`, and cells by commas."""

import json
from html import escape

import pytest

from dossiers.sheets import Choices, read_file, read_paste

from .lists import items, ods_row, opendocument, outline, problems, read_text, said, workbook

ONE, TWO = "灯会资料: 通知 4, 名单 2", "灯会资料: 通知 4, 名单 2; 龙舟资料: 赛程 3"
NAMESAKES = "简报: 甲 4, 乙 2; 简报: 丙 3"
SURE = {
    "案卷题名：灯会资料//顺序号,责任者,题名,页号/1,文联,通知,1/2,文联,名单,5-6": ONE,
    "全宗号：12,案卷号：7/案卷题名,灯会资料/件号,题名,页次/1,通知,001/2,名单,005～006": ONE,
    "全宗号：12　案卷题名：灯会资料　保管期限：永久/题名,张数/通知,4/名单,2/立卷人：,检查人：": ONE,
    "案 卷 题 名 : 灯会资料/文件材料名称,起止页号/通知,第1-4页/名单,5至6": ONE,
    "卷宗題名：灯会资料/編號,題名,頁碼/1,通知,1—4/2,名单,5—6": ONE,
    "灯会资料/编号,题名,页码/1,通知,1-4/2,名单,5-6/3/4": ONE,
    "卷宗题名：灯会资料/题名,页号/通知,1/名单,5/共2件6页": ONE,
    "卷宗题名,题名,起页,止页/灯会资料,通知,1,4/,名单,5,6": ONE,
    "卷宗题名,题名,起止页次,/,,自,至/灯会资料,通知,1,4/,名单,5,6": ONE,
    "卷宗题名,题名,数量,/,,页数,张数/灯会资料,通知,8,4/,名单,3,2": ONE,
    "案卷,文件,张/名称,标题,数/灯会资料,通知,4/同上,名单,2": ONE,
    "卷宗题名,题名,页数/,,（张）/灯会资料,通知,4/〃,名单,2": ONE,
    "卷宗题名,题名或标题,页数,页码/灯会资料,通知,4,1/仝上,名单,2,5": ONE,
    "卷宗题名,题名,页/灯会资料,通知,1-4/,名单,5-6": ONE,
    "卷宗题名,题名,页数/灯会资料,1、通知,4/,2、名单,2": ONE,
    "卷宗题名,题名,页号/灯会资料,通知,1/,名单,5/龙舟资料,赛程,7-9": TWO,
    "卷宗题名,题名,页号/灯会资料,通知,1/龙舟资料,赛程,1-3/灯会资料,名单,5-6": TWO,
    "题名,页数/卷宗题名：灯会资料/通知,4/名单,2/小计,6/卷宗题名：龙舟资料/赛程,3/总计,9": TWO,
    "卷宗题名：灯会资料/序号,题名,页数/一、文件/1,通知,4/二、其他/2,名单,2": ONE,
    "灯会资料/编号,题名,页码/1,通知,1-4/2,名单,5-6/龙舟资料/编号,题名,页码/1,赛程,1-3": TWO,
    "灯会资料/编号,题名,页码/1,通知,1-4/第1页 共2页/灯会资料/编号,题名,页码/2,名单,5-6": ONE,
    "灯会资料/升平街道/索书号：K892.1,卷内资料目录,第 1 卷/编号,题名,页码/1,通知,1-4/JZ000003"
    "/升平图书馆/本卷 1 件，共 4 页/灯会资料/卷内资料目录,,第 2 卷/编号,题名,页码/1补,名单,1-2"
    "/JZ000003/升平图书馆/本卷 1 件，共 2 页　标“补”者为定卷后补充": ONE,
    "卷宗题名：节目单/编号,题名,页码/1,甲,1/2,乙,2/本卷 2 件，共 2 页": "节目单: 甲 1, 乙 1",
    "案卷号,卷宗题名,题名,页数/7,简报,甲,4/,,乙,2/9,简报,丙,3": NAMESAKES,
    "卷宗题名：节目单,卷宗号：7/题名,页数/甲,4/卷宗题名：节目单,卷宗号：9/题名,页数/丙,3": (
        "节目单: 甲 4; 节目单: 丙 3"
    ),
    "卷宗题名：简报/序号,题名,页数/1,2、3月份简报,2/2,汇总,2/3,合计表,4": (
        "简报: 2、3月份简报 2, 汇总 2, 合计表 4"
    ),
    "卷宗题名：简报/题名,张数/甲,1/乙,3/丙,8": "简报: 甲 1, 乙 3, 丙 8",
    "卷宗题名：简报/题名,页数/甲,1/乙,3/丙,8/合计,12": "简报: 甲 1, 乙 3, 丙 8",
    "卷宗题名,名称或内容,页码起止/灯会资料,通知,1~4/〃 〃,名单,5-6": ONE,
}
GUESSED = {
    "档号,卷宗题名,题名,页数/A1,简报,甲,4/A1,简报,乙,2/A2,简报,丙,3": (NAMESAKES, [1]),
    "编号,卷宗题名,序号,题名,页数/17,简报,1,甲,4/,,2,乙,2/42,简报,1,丙,3": (NAMESAKES, [1]),
    "卷宗一：灯会资料（共2件）/题名,页数/通知,4/名单,2/第2卷 龙舟资料/题名,页数/赛程,3": (
        TWO,
        [1, 5],
    ),
    "升平图书馆/灯会资料目录/题名,页数/通知,4/名单,2": (ONE, [2]),
    "《灯会资料》卷内文件目录/填表日期：2024年5月/题名,页数/通知,4/名单,2": (ONE, [1]),
    "灯会资料/题名,页数/通知,4/名单,2/龙舟资料/题名,页数/赛程,3": (TWO, [1, 5]),
    "整理清单/序号,题名,页数/一、灯会资料/1,通知,4/2,名单,2/二、龙舟资料/1,赛程,3": (TWO, [3, 6]),
    "序号,题名,页数/一,灯会资料/1,通知,4/2,名单,2/二,龙舟资料/3,赛程,3": (TWO, [2, 5]),
    "题名,页数/灯会资料/通知,4/名单,2/龙舟资料/赛程,3": (TWO, [2, 5]),
    "灯会资料/题名,页数/通知,4/名单,2//龙舟资料/赛程,3": (TWO, [1, 6]),
    "节目单/序号,题名,页数/1,甲,4/节目单/序号,题名,页数/1,丙,3": (
        "节目单: 甲 4; 节目单: 丙 3",
        [1, 4, 6],
    ),
    "卷宗题名,题名,页数/灯会资料,通知,1-4/,名单,5-6": (ONE, [2]),
    "卷宗题名,题名,页码/灯会资料,通知,1月4日/,名单,6-May": (ONE, [2, 3]),
    "卷宗题名,题名,页码/灯会资料,通知,1-4/,名单,7-8": (ONE, [2]),
    "卷宗题名,题名,页数,张数/灯会资料,通知,8,4/,名单,2,": (ONE, [3]),
    "卷宗题名：灯会资料/品名,数量/通知,4/名单,2": (ONE, [2]),
    "卷宗题名：简报/题名,页/甲,1/乙,21/丙,22": ("简报: 甲 1, 乙 21, 丙 22", [3]),
}


def in_each_format(shape):
    rows = [line.split(",") for line in shape.split("/")]
    width = max(map(len, rows))
    yield read_text(*(",".join(row + [""] * (width - len(row))) for row in rows))
    yield read_paste("\n".join("\t".join(row) for row in rows))
    yield read_file(opendocument("".join(map(ods_row, rows))))
    cells = ("".join(f"<td>{escape(cell)}" for cell in row) for row in rows)
    yield read_file(f"<table><tr>{'<tr>'.join(cells)}</table>".encode("gb18030"))


def assert_every_row_is_accounted_for(sheet, shape):
    filled = [number for number, line in enumerate(shape.split("/"), 1) if line.strip(",")]
    taken = [item.row for dossier in sheet.dossiers for item in dossier.items]
    assert sorted(taken + [each.row for each in sheet.set_aside]) == filled


@pytest.mark.parametrize("shape", SURE, ids=range(len(SURE)))
def test_what_is_sure_has_no_warning(shape):
    for sheet in in_each_format(shape):
        assert (outline(sheet), said(sheet)) == (SURE[shape], "")
        assert_every_row_is_accounted_for(sheet, shape)


@pytest.mark.parametrize("shape", GUESSED, ids=range(len(GUESSED)))
def test_a_guess_is_a_warning_on_its_row(shape):
    expected, rows = GUESSED[shape]
    for sheet in in_each_format(shape):
        assert (outline(sheet), problems(sheet)) == (expected, [(row, "warning") for row in rows])
        assert_every_row_is_accounted_for(sheet, shape)


@pytest.mark.parametrize(
    ("shape", "row", "cause"),
    [
        ("题名,页号/甲,1/乙,21/丙,22", 4, "Only the first page"),
        ("题名,页码/甲,1/乙,2", 3, "Only the first page"),
        ("题名,页码/甲,1-4/乙,9-5", 3, "not a page number"),
        ("题名,页码/甲,1/乙,90-91", 2, "not loose material"),
        ("题名,责任者,页数/甲,同上,2", 2, "there is none"),
        ("卷宗题名：简报/题名,页数/甲,4/乙/丙,2", 4, "number of leaves"),
        ("卷宗题名：简报/题名,页数/甲,4/乙", 4, "number of leaves"),
        ("简报/序号,题名,页数/1,甲,4/2,乙/简报/序号,题名,页数/3,丙,2", 4, "number of leaves"),
        ("卷宗号,卷宗题名,题名,页数/1,简报,甲,4/2,,乙,2", 3, "belongs to no dossier"),
    ],
)
def test_what_cannot_be_known_is_asked_for(shape, row, cause):
    for sheet in in_each_format(shape):
        [error] = [problem for problem in sheet.problems if problem.level == "error"]
        assert error.row == row and cause in str(error.message)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("卷宗题名：灯会资料\n通知2页\n名单2页\n小结4页", "灯会资料: 通知 2, 名单 2, 小结 4"),
        ("灯会资料\n1、通知 4页\n2、名单 2页\n\n龙舟资料\n1、赛程 3页\n共9页", TWO),
        ("一、灯会资料\n1.通知（4页）\n2.名单（2页）\n二、龙舟资料\n1.赛程（3页）", TWO),
        ("灯会资料\n编号 题 名 页码\n1 通知 / 文化站编 1-4\n2 名单 5-6\n第 1 页 / 共 1 页", ONE),
        ("卷宗题名：灯会资料\n通知……1-4\n名单……5-6", ONE),
        (
            "灯会资料\n编号    题  名    页码\n 1   通知   1-4\n 2补   名单   5-6\nJZ000012\n馆名",
            ONE,
        ),
        ("1、灯会资料\n通知 4页\n名单 2页\n2、龙舟资料\n赛程 3页", TWO),
        ("灯会资料\n1\t通知\t4\n2\t名单\t2", ONE),
        ("2、1980年总结 6页\n5、10号通知 2页", ": 1980年总结 6, 10号通知 2"),
        ("2、3月份简报 6页\n一、二届理事名单 2页", ": 2、3月份简报 6, 一、二届理事名单 2"),
        ("1、2月份简报 6页\n2、3月份简报 2页\n3、通知 1页", ": 2月份简报 6, 3月份简报 2, 通知 1"),
    ],
)
def test_typed_lines(text, expected):
    sheet = read_paste(text)
    assert outline(sheet) == expected
    assert "error" not in said(sheet)


def test_a_cover_gives_each_statement_back():
    sheet = read_text("编号,题名,页码", "1,抢伞 / 谭青霜编剧,1-12", "2,1/2号通知,13")
    assert items(sheet) == [("抢伞", "谭青霜编剧", 12), ("1/2号通知", "", 1)]


def test_a_dossier_to_a_sheet():
    head = ["序号", "题名", "页数"]
    sheets = {
        "灯会资料": [["升平街道文献"], head, [1, "通知", 4], [2, "名单", 2]],
        "Sheet2": [["升平街道文献"], ["卷宗题名：", "龙舟资料"], head, [1, "赛程", 3]],
    }
    sheet = read_file(workbook(sheets))
    assert (outline(sheet), problems(sheet)) == (TWO, [(3, "warning")])


@pytest.mark.parametrize(
    ("cells", "dossiers", "own"),
    [
        (["1983", "1983", "1983"], "1983", ["", "", ""]),
        (["1983", "", ""], "1983", ["", "", ""]),
        (["1983", "1985", ""], "", ["1983", "1985", ""]),
        (["", "1985", ""], "", ["", "1985", ""]),
        (["1983", "", "1983"], "", ["1983", "", "1983"]),
    ],
)
def test_a_date_or_note_that_differs_is_the_items(cells, dossiers, own):
    rows = (f"简报,{cell},{cell},第{n}期,2" for n, cell in enumerate(cells))
    [dossier] = read_text("卷宗题名,日期,备注,题名,页数", *rows).dossiers
    assert (dossier.date, dossier.note) == (dossiers, dossiers)
    assert [(item.date, item.note) for item in dossier.items] == [(each, each) for each in own]


def test_a_dossier_and_its_items_may_each_have_a_date():
    by_column = read_text("卷宗题名,起止日期,日期,题名,页数", "简报,1983-1985,1984,甲,2")
    by_label = read_text("卷宗题名：简报 起止日期：1983-1985", "日期,题名,页数", "1984,甲,2")
    for [dossier] in (by_column.dossiers, by_label.dossiers):
        assert (dossier.title, dossier.date, dossier.items[0].date) == ("简报", "1983-1985", "1984")


def test_choices_stand_in_for_editing_the_file():
    text = "品名,题名,页\n通知,甲,1\n名单,乙,5"
    [table] = read_paste(text).tables
    assert (table.taken_for, table.examples) == (["", "题名", "页数"], ["通知", "甲", "1"])
    by_key = Choices({table.key: ["题名", "", "页码"]})
    asked = [(each.kind, each.place) for each in read_paste(text, by_key).questions]
    assert asked == [("titles", "2"), ("leaves", "3")]
    answers = {"titles": {"2": "灯会资料"}, "leaves": {"3": "2"}}
    for how in ({"columns": by_key.columns}, {"named": {"品名": "题名", "C": "页码"}}):
        sheet = read_paste(text, Choices(**how, **answers))
        assert (outline(sheet), said(sheet)) == (ONE, "")


def test_the_trial_lists(samples):
    folder = samples / "trials" / "lists"
    for name, dossiers in json.loads((folder / "expected.json").read_text("utf-8")).items():
        sheet = read_file((folder / name).read_bytes())
        read = [
            {"title": d.title, "items": [[i.title, i.responsibility, i.leaves] for i in d.items]}
            for d in sheet.dossiers
        ]
        assert (name, read, "error" in said(sheet)) == (name, dossiers, False)
