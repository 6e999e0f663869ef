from django.utils import timezone

from catalog.services import review
from dossiers import sheets
from tests import make


def test_work_holdings_and_reasons_on_the_page_and_in_the_spreadsheet(
    desk, cataloguer, supervisor, outsider
):
    cataloguer.name = "=SUM(A1)"
    cataloguer.save()
    make.approved(cataloguer, supervisor)
    make.submitted(outsider)
    returned = make.submitted(cataloguer, items=[("甲", "", 7)], class_number="F426.7")
    review.send_back(actor=supervisor, version=returned.pending, comment="改", reason="title")
    month = f"{timezone.localtime():%Y-%m}"
    page = desk.get("/reports/").context
    assert page["work"] == [(month, "=SUM(A1)", 2, 4, 40, 1, 1)]
    assert page["holdings"] == [("F 经济", 1), ("I 文学", 1)]
    assert page["reasons"] == [("Title or reading", 1)]
    rows = sheets.read_rows(desk.get("/reports/reports.xlsx").content)
    assert rows[1] == [month, "=SUM(A1)", "2", "4", "40", "1", "1"]
