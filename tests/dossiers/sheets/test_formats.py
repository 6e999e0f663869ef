"""Each format is read as it is shown, not as it is stored."""

import quopri
from datetime import date

import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from dossiers.base.refusals import Refusal
from dossiers.sheets import Choices, read_file, read_paste

from .lists import FILES, document, items, ods_row, opendocument, outline, problems, said, workbook

HEAD = ["卷宗题名", "题名", "页数"]
ONE = "灯会资料: 通知 4, 名单 2"
ROWS = [["题名", "日期", "页数"], ["甲", "", 4], ["旧稿", "", 2], ["乙", "", 3], ["丙", "", 1]]
DATES = {1: date(2026, 5, 1), 3: date(1983, 5, 1), 4: date(1983, 5, 12)}


def xlsx_with(*formats):
    def finish(sheet):
        sheet.set_row(2, options={"hidden": True})
        for (row, day), code in zip(DATES.items(), formats, strict=True):
            style = sheet.workbook_add_format({"num_format": code})
            sheet.write_datetime(row, 1, day, style)

    return workbook({"登记": ROWS}, finish)


def ods_with_dates():
    shown = {1: "5月1日", 3: "1983-05", 4: "05/12/83"}
    rows = [list(row) for row in ROWS]
    for row, day in DATES.items():
        rows[row][1] = (shown[row], f'office:date-value="{day}"')
    hidden = {2: 'table:visibility="filter"'}
    return opendocument("".join(ods_row(row, hidden.get(at, "")) for at, row in enumerate(rows)))


@pytest.mark.parametrize(
    "make",
    [
        lambda: xlsx_with('m"月"d"日";@', '[$-804]yyyy"年"m"月"', "yyyy/m/d"),
        lambda: xlsx_with(58, 57, 14),
        (FILES / "hidden-row.xls").read_bytes,
        ods_with_dates,
    ],
    ids=["xlsx", "built-in formats", "xls", "ods"],
)
def test_a_hidden_row_and_an_unshown_year_are_not_taken(make):
    sheet = read_file(make())
    dates = [(item.title, item.date) for item in sheet.dossiers[0].items]
    assert dates == [("甲", "5月1日"), ("乙", "1983-05"), ("丙", "1983-05-12")]
    assert problems(sheet) == [(2, "warning"), (3, "warning")]
    assert "shows no year" in said(sheet) and "is hidden" in said(sheet)
    assert [(each.row, each.text) for each in sheet.set_aside][1:] == [(3, "旧稿 2")]


def test_hidden_rows_are_taken_when_asked_for_and_still_name_their_dossier():
    rows = [ods_row(HEAD), ods_row(["灯会资料", "通知", 4], 'table:visibility="collapse"')]
    data = opendocument("".join([*rows, ods_row(["", "名单", 2])]))
    assert outline(read_file(data)) == "灯会资料: 名单 2"
    sheet = read_file(data, Choices(take_hidden=True))
    assert (outline(sheet), said(sheet), sheet.hidden_rows) == (ONE, "", 1)


def test_an_ods_with_merged_and_repeated_cells():
    blank = ods_row(
        [("", 'table:number-columns-repeated="16384"')], 'table:number-rows-repeated="9999"'
    )
    first = ods_row(
        [("文化站编", 'table:number-rows-spanned="2"'), "通<text:span>知</text:span>", 4]
    )
    covered = ods_row(["名单", 2]).replace(">", "><table:covered-table-cell/>", 1)
    sheet = read_file(
        opendocument(ods_row(["责任者", "题名", "页数"]) + blank + first + covered + blank)
    )
    assert items(sheet) == [("通知", "文化站编", 4), ("名单", "文化站编", 2)]
    assert sheet.dossiers[0].items[0].row == 10_001


@pytest.mark.parametrize(
    "row",
    [
        ods_row(["甲", 1], 'table:number-rows-repeated="1000000"'),
        ods_row([("甲", 'table:number-columns-repeated="99999999"')]),
    ],
    ids=["rows", "columns"],
)
def test_an_ods_that_repeats_past_the_limits(row):
    with pytest.raises(Refusal, match=r"rows|too many cells"):
        read_file(opendocument(row))


def test_word_tables_under_their_captions():
    head = ["编号", "题名", "页码"]
    first, second = [head, [1, "通知", "1-4"], [2, "名单", "5-6"], [3]], [head, [1, "赛程", "1-3"]]
    sheet = read_file(document("灯会资料", first, "整理人：", "", "龙舟资料", second, "补记 2页"))
    assert outline(sheet) == f"{ONE}; 龙舟资料: 赛程 3, 补记 2"
    assert "outside the table" in said(sheet) and len(sheet.problems) == 1


def test_word_merges_and_revisions():
    def finish(made):
        table = made.tables[0]
        table.cell(1, 0).merge(table.cell(2, 0))
        for kind, tag, text in (("ins", "t", "单"), ("del", "delText", "册")):
            xml = f"<w:{kind} {nsdecls('w')}><w:r><w:{tag}>{text}</w:{tag}></w:r></w:{kind}>"
            table.cell(2, 1).paragraphs[0]._p.append(parse_xml(xml))

    rows = [["责任者", "题名", "页数"], ["文化站编", "通知", 4], ["", "名", 2]]
    assert items(read_file(document(rows, finish=finish))) == [
        ("通知", "文化站编", 4),
        ("名单", "文化站编", 2),
    ]


def test_lines_typed_in_word():
    sheet = read_file(document("卷宗题名：灯会资料", "", "1、通知　文化站编　4页", "2、名单\t2页"))
    assert (outline(sheet), items(sheet)[0][1]) == (ONE, "文化站编")


PAGE = """<html><head><meta charset="gb2312"><title>导出</title><style>td {}</style></head><body>
<table><tr><td><h2>案卷题名：<b>灯会资料</b></h2><!-- 表 -->
<table><tr><th rowspan=2>题名<th colspan=2>页码<tr><th>起<th>止
<tr><td>通<span style="display:none">知</span>&nbsp;<td>1<td>4
<tr style="display: none"><td>旧稿<td>1<td>4
<tr><td>名单<br><td>5<td>6</table></td></tr></table></body></html>"""
SINGLE_FILE = (
    b'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="b"\n\n--b\n'
    b"Content-Type: text/html\nContent-Transfer-Encoding: quoted-printable\n\n%s\n--b--\n"
) % quopri.encodestring(PAGE.encode())
EXCEL_2003 = """<?xml version="1.0" encoding="GBK"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"
 xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet"><Worksheet ss:Name="Sheet1"><Table>
<Row><Cell><Data>卷宗题名</Data></Cell><Cell><Data>题名</Data></Cell><Cell><Data>页数</Data></Cell></Row>
<Row><Cell><Data>灯会资料</Data></Cell><Cell><Data>通知</Data></Cell><Cell><Data>4</Data></Cell></Row>
<Row ss:Index="5" ss:Hidden="1"><Cell ss:Index="2"><Data>旧稿</Data></Cell></Row>
<Row><Cell ss:Index="2"><Data>名单</Data></Cell><Cell><Data>2</Data></Cell></Row>
</Table></Worksheet></Workbook>"""


@pytest.mark.parametrize(
    "read",
    [
        lambda: read_file(PAGE.encode("gbk")),
        lambda: read_paste(PAGE),
        lambda: read_file(SINGLE_FILE),
        lambda: read_file(EXCEL_2003.encode("gbk")),
    ],
    ids=["page", "pasted", "single file", "xml"],
)
def test_what_other_systems_call_xls(read):
    sheet = read()
    assert outline(sheet) == ONE
    assert (5, "warning") in problems(sheet) and "error" not in said(sheet)
