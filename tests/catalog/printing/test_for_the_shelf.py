"""The record's part in covers, spines and labels."""

import json

import pypdfium2
import pytest
import segno

from catalog.printing import cover_facts, tasks
from catalog.services import review
from dossiers.models import Job
from dossiers.printing.covers import covers_pdf
from dossiers.printing.spines import spines_pdf
from dossiers.services.covers import mark_printed
from tests import make
from tests.dossiers.printing.test_covers import squeezed

REMINDER = "The label is still to be printed"


def text_of(content):
    return squeezed("".join(make.pdf_pages(content)))


def test_cover_and_spine_keep_the_approved_number_until_another_is(cataloguer, supervisor):
    record = make.record(cataloguer)
    dossier = record.dossier
    mark_printed(actor=cataloguer, dossier=dossier)
    assert "索书号" not in text_of(covers_pdf([dossier]))
    make.say(cataloguer, record, "200 1#$e油印本$e1983-1990")
    review.approve(actor=supervisor, version=review.submit(actor=cataloguer, record=record))
    assert not dossier.volumes.get().cover_is_due
    make.say(cataloguer, record, "690 ##$aJ825$v5")
    review.submit(actor=cataloguer, record=record)
    cover = text_of(covers_pdf([dossier]))
    assert "油印本:1983-1990" in cover and "索书号：I236.65/2227" in cover
    assert "I236.652227" in text_of(spines_pdf([dossier], width=8))


def test_a_cover_has_its_code_where_the_library_asks(cataloguer, monkeypatch):
    dossier = make.dossier(cataloguer, sealed=True)
    code = segno.make_qr("https://example.org/d/JZ000001").svg_data_uri()
    monkeypatch.setattr(cover_facts, "cover_codes", lambda dossiers: {dossier.pk: code})
    content = covers_pdf([dossier])
    corner = pypdfium2.PdfDocument(content)[0].render(crop=(505, 765, 55, 40)).to_pil().convert("L")
    dark = sum(corner.histogram()[:128]) / (corner.width * corner.height)
    assert "扫码查看目录" in text_of(content) and 0.3 < dark < 0.7


def test_the_next_step_reminds_about_the_label(desk, cataloguer, supervisor):
    record = make.submitted(cataloguer)
    page = record.dossier.get_absolute_url()
    assert REMINDER not in desk.get(page).text
    review.approve(actor=supervisor, version=record.pending)
    assert REMINDER in desk.get(page).text
    assert desk.post(f"/records/{record.pk}/label/", {"first": 999}).status_code >= 400
    printed = desk.post(f"/records/{record.pk}/label/", {"first": 7}, headers=make.HTMX)
    opened = desk.get(json.loads(printed["HX-Trigger"])["print-file"]["url"])
    assert (text_of(opened.content), opened["X-Frame-Options"]) == ("I236.652227", "SAMEORIGIN")
    assert REMINDER not in desk.get(page).text and not Job.objects.exists()

    make.say(cataloguer, make.fresh(record), "690 ##$aJ825$v5")
    version = review.submit(actor=cataloguer, record=make.fresh(record))
    assert REMINDER not in desk.get(page).text
    review.approve(actor=supervisor, version=version)
    assert REMINDER in desk.get(page).text and 'value="8"' in desk.get(page).text
    desk.post(f"/records/{record.pk}/label/there/")
    assert REMINDER not in desk.get(page).text


@pytest.mark.parametrize("what", ["covers", "cards", "labels"])
def test_one_opens_at_once(desk, cataloguer, what):
    record = make.submitted(cataloguer)
    answer = desk.post(f"/print/?ids={record.pk}", {"what": what, "width": 20, "first": 1})
    assert "2227" in text_of(answer.content) and answer["Content-Disposition"].startswith("inline")
    assert not Job.objects.exists()


def test_a_few_do_not_queue_behind_long_work(desk, cataloguer):
    make.submitted(cataloguer), make.submitted(cataloguer)
    desk.post("/print/", {"what": "labels", "width": 20, "first": 1})
    assert Job.objects.get().task.endswith("print_few") and tasks.print_few.lane == "quick"
