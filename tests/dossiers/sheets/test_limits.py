from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dossiers.base.refusals import Refusal
from dossiers.sheets import (
    MAX_FILE_BYTES,
    MAX_ROWS,
    MAX_UNPACKED_BYTES,
    read_file,
    read_paste,
    read_rows,
)

from .lists import CLEAN_ROWS, FILES, clean_content, content, items, read_text, workbook


def repacked(change):
    target = BytesIO()
    with ZipFile(FILES / "merged.xlsx") as source, ZipFile(target, "w", ZIP_DEFLATED) as archive:
        for name in source.namelist():
            archive.writestr(name, change(name, source.read(name)))
    return target.getvalue()


def test_a_file_too_large():
    with pytest.raises(Refusal, match="20 MB"):
        read_file(b"a" * (MAX_FILE_BYTES + 1))


def test_the_limit_on_rows_counts_items():
    lines = ["题名,页数", *(f"通知{number},1" for number in range(MAX_ROWS))]
    assert len(items(read_text(*lines))) == MAX_ROWS
    with pytest.raises(Refusal, match="20,000 rows"):
        read_text(*lines, "抢伞,1")


@pytest.mark.parametrize(
    "data",
    [b"a,1\nb,2\n\nc,3", workbook({"1": [["a"], ["b"]], "2": [["c"]]})],
    ids=["text", "xlsx"],
)
def test_plain_rows_have_their_own_limit(data):
    assert len(read_rows(data, max_rows=3)) == 3
    with pytest.raises(Refusal, match="more than 2 rows"):
        read_rows(data, max_rows=2)


def test_a_workbook_that_unpacks_huge():
    target = BytesIO((FILES / "merged.xlsx").read_bytes())
    with ZipFile(target, "a", ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/padding.xml", bytes(MAX_UNPACKED_BYTES))
    with pytest.raises(Refusal, match="unpacks"):
        read_file(target.getvalue())


def test_a_stray_cell_in_the_far_corner():
    xlsx = workbook({"登记": CLEAN_ROWS}, lambda sheet: sheet.write("XFD1048576", "x"))
    for data in (xlsx, (FILES / "stray-cell.xls").read_bytes()):
        with pytest.raises(Refusal, match="too many cells"):
            read_file(data)


def test_formatting_in_the_far_corner_is_harmless():
    formatted = b'<row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>'
    data = repacked(lambda _, xml: xml.replace(b"</sheetData>", formatted))
    assert content(read_file(data)) == clean_content()


def test_a_word_file():
    target = BytesIO()
    with ZipFile(target, "w") as archive:
        archive.writestr("word/document.xml", "<document/>")
    with pytest.raises(Refusal, match="not an xlsx"):
        read_file(target.getvalue())


@pytest.mark.parametrize("name", ["merged.xlsx", "merged.xls"])
def test_half_a_workbook(name):
    with pytest.raises(Refusal, match="damaged"):
        read_file((FILES / name).read_bytes()[:3000])


EDITS = st.lists(
    st.tuples(st.integers(0, 9999), st.integers(0, 4), st.binary(max_size=4)),
    min_size=1,
    max_size=4,
)


def mangled(data, edits):
    for position, length, replacement in edits:
        position %= len(data)
        data = data[:position] + replacement.ljust(length, b"9") + data[position + length :]
    return data


def assert_read_or_refused(read, source):
    try:
        sheet = read(source)
    except Refusal as refusal:
        assert str(refusal)
    else:
        assert items(sheet) or sheet.problems
        assert all(title and 1 <= leaves <= 80 for title, _, leaves in items(sheet))
        assert all(str(problem.message) for problem in sheet.problems)


@pytest.mark.parametrize("name", ["clean.csv", "excel-gbk.csv", "merged.xlsx", "merged.xls"])
@settings(max_examples=30)
@given(edits=EDITS)
def test_a_mangled_file_is_read_or_refused(name, edits):
    assert_read_or_refused(read_file, mangled((FILES / name).read_bytes(), edits))


@settings(max_examples=15)
@given(edits=EDITS)
def test_a_mangled_sheet_in_a_sound_archive_is_read_or_refused(edits):
    data = repacked(lambda name, xml: mangled(xml, edits) if "sheet2" in name else xml)
    assert_read_or_refused(read_file, data)


WORDS = [
    "题名",
    "页数",
    "卷宗题名",
    "日期",
    "尺寸",
    "抢伞",
    "编剧",
    "合计",
    "同上",
    "1",
    "12",
    "29342",
]
MARKS = [*'\t\t\n\n ,，."/-页十(²٣\x00\ud800']


@given(st.lists(st.sampled_from(WORDS + MARKS), max_size=30).map("".join))
def test_any_paste_is_read_or_refused(text):
    assert_read_or_refused(read_paste, text)
