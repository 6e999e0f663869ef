from datetime import UTC, date, datetime
from decimal import Decimal
from io import BytesIO
from zipfile import ZipFile

import pytest
from python_calamine import CalamineWorkbook

from dossiers.base.refusals import Refusal
from dossiers.sheets import read_file, report_workbook, template, write_workbook

from .lists import CLEAN_ROWS, clean_content, content, workbook


def cells(data):
    book = CalamineWorkbook.from_filelike(BytesIO(data))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def written(*sheets):
    target = BytesIO()
    write_workbook(target, iter(sheets))
    return target.getvalue()


def test_the_templates_example_is_not_data():
    with pytest.raises(Refusal, match="No items"):
        read_file(template())


def test_the_template_filled_in():
    sheets = cells(template())
    assert sheets["资料清单"] == CLEAN_ROWS[:1]
    sheets["资料清单"] += CLEAN_ROWS[1:]
    assert content(read_file(workbook(sheets))) == clean_content()


def test_values_keep_their_kind():
    row = [12, Decimal("30.2"), "007", None, date(1980, 5, 1), datetime(2026, 1, 2, 3, tzinfo=UTC)]
    sheet = cells(written(("报表", list("abcdef"), iter([row]))))["报表"]
    assert sheet[1] == [12, 30.2, "007", "", date(1980, 5, 1), datetime(2026, 1, 2, 3)]


def test_text_stays_text_under_a_frozen_header():
    row = ["=1+1", "{=A1}", "+86", "@a", "https://example.org", "<r>a & b</r>"]
    data = written(("报表", list("abcdef"), [row]))
    assert cells(data)["报表"][1] == row
    xml = ZipFile(BytesIO(data)).read("xl/worksheets/sheet1.xml").decode()
    assert "<f>" not in xml and "<hyperlink" not in xml
    assert 'state="frozen"' in xml and "customWidth" in xml


def test_a_long_text_continues_in_the_next_cell():
    text = "抢" * 32_766 + "𠮷" + "伞" * 10
    row = cells(written(("报表", ["附注"], [[text]])))["报表"][1]
    assert row == ["抢" * 32_766, "𠮷" + "伞" * 10]


def test_sheet_names_are_made_legal():
    sheets = cells(written(("1/2", ["a"], []), ("1:2", ["a"], []), ("长" * 40, ["a"], [])))
    assert list(sheets) == ["1 2", "1 2 (2)", "长" * 31]


def test_rows_past_excels_limit_go_on_a_further_sheet(monkeypatch):
    monkeypatch.setattr(report_workbook, "EXCEL_ROWS", 3)
    sheets = cells(written(("报表", ["a"], [[1], [2], [3]])))
    assert sheets == {"报表": [["a"], [1], [2]], "报表 (2)": [["a"], [3]]}
