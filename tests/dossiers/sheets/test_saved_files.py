"""However a list was saved, it reads as the clean one does."""

from decimal import Decimal

import pytest

from dossiers.sheets import SheetDossier, SheetItem, read_file, read_paste, read_rows

from .lists import CLEAN, CLEAN_ROWS, FILES, clean_content, content, items, problems, workbook

HEADER, *BODY = CLEAN_ROWS


def as_text(rows, separator=","):
    return "\n".join(separator.join(row) for row in rows)


def test_the_clean_file():
    sheet = read_file(CLEAN.encode())
    assert sheet.problems == []
    assert sheet.dossiers[0] == SheetDossier(
        row=2,
        title="佛山粤剧剧本",
        other_title="1983-1990",
        class_number="I236.65",
        place="佛山",
        date="1983-1990",
        height=Decimal(31),
        note="内部资料",
        items=[
            SheetItem(2, "抢伞", "谭青霜编剧", 12),
            SheetItem(3, "柜中缘", "吴建邦编剧", 20),
            SheetItem(4, "姑嫂游春", "刘汉鼎编剧", 1),
        ],
    )
    ceramics = sheet.dossiers[1]
    assert (ceramics.responsibility, ceramics.height) == ("马洪林，何康乐编", Decimal("30.2"))
    assert [item.leaves for item in ceramics.items] == [40, 6, 35, 3]


@pytest.mark.parametrize(
    ("name", "first_row"), [("excel-gbk.csv", 4), ("merged.xlsx", 3), ("merged.xls", 3)]
)
def test_the_samples_agree(name, first_row):
    sheet = read_file((FILES / name).read_bytes())
    assert content(sheet) == clean_content()
    assert sheet.dossiers[0].items[0].row == first_row


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("separator", [",", "\t", ";", "|", "；", " ", ", "])
def test_separators_and_line_ends(separator, line_end):
    text = as_text(CLEAN_ROWS, separator).replace("\n", line_end)
    assert content(read_file(text.encode("utf-16"))) == clean_content()


LAYOUTS = {
    "columns reversed": [row[::-1] for row in CLEAN_ROWS],
    "empty rows and columns": [[], *(["", *row, ""] for row in CLEAN_ROWS), [""] * 14],
    "caption and footer": [["登记表"], ["单位：佛山", "2026"], *CLEAN_ROWS, ["制表人：李四"]],
    "caption on each page": [["登记表"], HEADER, *BODY[:2], ["登记表"], HEADER, *BODY[2:]],
    "dossiers interleaved": [HEADER, *(BODY[index] for index in (0, 3, 1, 4, 5, 2, 6))],
    "subtotals": [
        HEADER,
        *BODY[:3],
        ["佛山粤剧剧本 汇总", *[""] * 10, "33"],
        *BODY[3:],
        [*[""] * 9, "小计", "", "84"],
        ["合 计：", *[""] * 8, "7件", "", "117页"],
    ],
    "unlabelled total": [*CLEAN_ROWS, [*[""] * 11, "117"]],
    "dossier on a row of its own": [
        HEADER,
        BODY[0][:9],
        *([""] * 9 + row[9:] for row in BODY[:3]),
        *BODY[3:],
    ],
    "ditto": [HEADER, BODY[0], ["同上"] * 9 + BODY[1][9:], *BODY[2:]],
    "numbered ahead": [["序号", *HEADER], *([str(n), *r] for n, r in enumerate(BODY)), ["8"]],
    "header of two rows": [
        ["卷宗", "", "", *HEADER[3:9], "资料", "", ""],
        ["题名", "其他题名信息", "责任者", *[""] * 6, "题名", "责任者", "页数"],
        *BODY,
    ],
}
HEADERS = [
    "卷宗題名,其他題名信息,卷宗責任者,分類號,出版地,出版者,日期,尺寸,附註,題名,責任者,頁數",
    "案卷题名,副题名,卷宗作者,中图分类号,出版地点,出版社,年份,尺寸(cm),备注,"
    "*题 名,作者,页数（必填）",
    "Dossier title,Subtitle,Dossier author,Class No.,Place,Publisher,Date,Size,Notes,"
    "TITLE,Author,Pages",
]
LAYOUTS |= {header[:4]: [header.split(","), *BODY] for header in HEADERS}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(layout):
    rows = LAYOUTS[layout]
    assert content(read_file(as_text(rows).encode())) == clean_content()
    assert content(read_paste(as_text(rows, "\t"))) == clean_content()
    assert content(read_file(workbook({"登记": rows}))) == clean_content()


def test_a_declared_separator_takes_no_row_number():
    sheet = read_file(("sep=;\n" + as_text(CLEAN_ROWS, ";")).encode())
    assert content(sheet) == clean_content()
    assert sheet.dossiers[0].row == 2


def test_a_stray_zero_byte_does_not_make_it_utf_16():
    assert content(read_file(CLEAN.replace("抢", "抢\0").encode("gbk"))) == clean_content()


def test_a_markdown_table():
    rows = [["", *row, ""] for row in (HEADER, ["---"] * 12, *BODY)]
    assert content(read_paste(f"```\n{as_text(rows, '|')}\n```")) == clean_content()


def test_quoted_cells_and_stray_quotation_marks():
    sheet = read_file('题名,页数\n"甲,\n""乙""",1\n"丙"剧本,2\n"丁,3\n戊,4'.encode())
    assert [(item.row, item.title) for item in sheet.dossiers[0].items] == [
        (2, '甲, "乙"'),
        (3, '"丙"剧本'),
        (4, '"丁'),
        (5, "戊"),
    ]


def test_several_sheets():
    sheets = {"封面": [["登记表"]], "粤剧": CLEAN_ROWS[:4], "空": [], "陶瓷": [HEADER, *BODY[3:]]}
    assert content(read_file(workbook(sheets))) == clean_content()


def test_a_problem_names_its_sheet_where_there_are_several():
    sheet = read_file(workbook({"甲": CLEAN_ROWS, "乙": [HEADER, [*BODY[0][:11], 0]]}))
    assert problems(sheet) == [(2, "error")]
    assert str(sheet.problems[0].message).startswith("Sheet “乙”: “0” is not")


def test_sheets_that_are_left_out_are_named():
    sheets = {"登记": CLEAN_ROWS, "旧": CLEAN_ROWS, "续": [["抢伞", 12]]}
    sheet = read_file(workbook(sheets, lambda _, old, __: old.hide()))
    assert len(items(sheet)) == 7
    assert [str(problem.message)[:9] for problem in sheet.problems] == ["Sheet “旧”", "Sheet “续”"]


def test_merged_cells_are_shared_but_leaves_are_not_counted_twice():
    def merge(sheet):
        sheet.merge_range("B2:B4", "佛山")
        sheet.merge_range("D2:D3", "谭青霜编剧")
        sheet.merge_range("E3:E4", "5")

    rows = [["卷宗题名", "出版地", "题名", "责任者", "页数"], ["甲", "", "子", "", 1]]
    rows += [["乙", "", "丑"], ["", "", "寅"]]
    sheet = read_file(workbook({"登记": rows}, merge))
    assert [dossier.place for dossier in sheet.dossiers] == ["佛山", "佛山"]
    assert items(sheet) == [("子", "谭青霜编剧", 1), ("丑", "谭青霜编剧", 5)]
    assert problems(sheet) == [(4, "error")]


def test_plain_rows():
    rows = [["A", "马列主义"], ["F426.7", "轻工业, 手工业"], ["I", ""]]
    assert read_rows("A\t马列主义\n\nF426.7\t轻工业, 手工业\nI\n".encode("gbk")) == rows
    assert read_rows('A,马列主义\nF426.7,"轻工业, 手工业"\nI,'.encode()) == rows
    assert read_rows(workbook({"类表": rows})) == rows
