from datetime import date
from decimal import Decimal

import pytest

from dossiers.base.refusals import Refusal
from dossiers.sheets import decode_text, parse_leaves, read_file

from .lists import CLEAN, problems, read_text, workbook


@pytest.mark.parametrize(
    "text", ["12", " 12页", "１２", "12.0", "1.2E+01", "共 12 張", "十二", "12 leaves"]
)
def test_leaves(text):
    assert parse_leaves(text) == 12


@pytest.mark.parametrize("text", ["", "0", "-3", "abc", "1.5", "1-12", "1 2", "1,2", "9" * 5000])
def test_leaves_that_are_refused_say_what_to_type(text):
    with pytest.raises(Refusal, match="Type") as refusal:
        parse_leaves(text)
    assert refusal.value.field == "leaves"


def test_one_item_may_fill_a_volume_and_no_more():
    assert parse_leaves("80") == 80
    with pytest.raises(Refusal, match="not loose material"):
        parse_leaves("81")


@pytest.mark.parametrize(
    ("text", "height", "width"),
    [
        ("31", "31", None),
        ("30.2cm", "30.2", None),
        ("310mm", "31", None),
        ("３０厘米", "30", None),
        ("31×22", "31", "22"),
        ("297 x 210 mm", "29.7", "21"),
        ("高31cm，宽22cm", "31", "22"),
    ],
)
def test_sizes(text, height, width):
    dossier = read_text("题名,页数,尺寸", f"抢伞,12,{text}").dossiers[0]
    assert (str(dossier.height), dossier.width) == (height, width and Decimal(width))


@pytest.mark.parametrize(
    ("cell", "typed", "guessed"),
    [
        (1980, "1980", False),
        ("1980.0", "1980", False),
        (date(1980, 5, 1), "1980-05-01", False),
        (29342, "1980-05-01", False),
        ("1980/5/1 0:00", "1980-05-01", False),
        ("5/21/1980", "1980-05-21", False),
        ("民国十五年", "民国十五年", False),
        ("1983-1990", "1983-1990", False),
        (date(1905, 6, 2), "1980", True),
        ("May-80", "1980-05", True),
        ("01/05/1980", "1980", True),
    ],
)
def test_dates_that_excel_retyped(cell, typed, guessed):
    sheet = read_file(workbook({"登记": [["题名", "页数", "日期"], ["抢伞", 12, cell]]}))
    assert sheet.dossiers[0].date == typed
    assert problems(sheet) == ([(2, "warning")] if guessed else [])


@pytest.mark.parametrize(
    "encoding",
    ["utf-8", "utf-8-sig", "gbk", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be"],
)
@pytest.mark.parametrize("text", [CLEAN, "ISO,12页", "題名,頁數\n粵劇曲本,1", "title,leaves\na,1"])
def test_encodings(text, encoding):
    assert decode_text(text.encode(encoding)) == text


@pytest.mark.parametrize(
    ("text", "encoding"), [("題名,頁數\n粵劇曲本,1", "big5"), ("题名\n𠮷祥", "gb18030")]
)
def test_rarer_encodings(text, encoding):
    assert decode_text(text.encode(encoding)) == text


def test_mixed_encodings_are_refused_with_the_line():
    with pytest.raises(Refusal, match="Line 9"):
        decode_text(CLEAN.encode() + "抢伞,12".encode("gbk"))


def test_a_western_code_page_is_not_taken_for_chinese():
    with pytest.raises(Refusal, match="known encoding"):
        decode_text("title,leaves\nMüller,1".encode("cp1252"))
