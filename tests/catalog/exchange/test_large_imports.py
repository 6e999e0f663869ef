"""An import gives one result however its work is divided."""

import json
import os

import pytest
from django.db import connection
from django.utils import translation
from django.utils.html import escape
from hypothesis import given
from hypothesis import strategies as st

from catalog.cnmarc.formats import write_records
from catalog.cnmarc.record import Field, Marc
from catalog.exchange import incoming, record_import, record_storing, record_tasks
from catalog.exchange.record_import import check_file, import_records, undo_import
from catalog.models import CallNumber, ImportBatch, KnownName, Record, SearchText
from catalog.models.fields import decode_marc, encode_marc
from config.benchmark.books import books
from dossiers import jobs
from dossiers.base.refusals import Refusal
from dossiers.jobs import files
from dossiers.jobs.parallel import in_processes
from dossiers.models import Job


def file_of(marcs):
    return b"".join(write_records(marcs, format="iso2709", encoding="utf-8"))


def stored():
    records = Record.objects.order_by("pk")
    return (
        list(records.values_list("said", "fingerprint", "title_key", "shelf_key")),
        list(SearchText.objects.order_by("pk").values_list("text", "tokens")),
        list(KnownName.objects.order_by("text").values_list("text", "key")),
    )


def test_other_processes_give_the_same_report_and_rows(cataloguer, monkeypatch):
    marcs = [marc.without("101") if at % 4 else marc for at, marc in enumerate(books(30))]
    data = file_of(marcs[:9]) + b"00099damaged\x1d" + file_of([*marcs[9:], marcs[0]])
    alone, rows = import_records(actor=cataloguer, name="a", data=data), stored()
    undo_import(actor=cataloguer, batch=ImportBatch.objects.get())
    KnownName.objects.all().delete()
    monkeypatch.setattr(incoming, "SHARED_FROM", 1)
    monkeypatch.setattr(incoming, "AT_A_TIME", 3)
    monkeypatch.setattr(incoming, "cores", lambda: 2)
    heard = []

    shared = import_records(
        actor=cataloguer, name="b", data=data, progress=lambda done, total: heard.append(done)
    )

    assert (shared.as_json(), shared.preview, stored()) == (alone.as_json(), alone.preview, rows)
    assert (shared.records, shared.new, heard) == (31, 30, [*range(1, 10), *range(11, 33)])
    assert shared.as_json()["problems"][:-1] == check_file(data).as_json()["problems"]


def test_a_process_that_dies_is_a_clear_refusal():
    with pytest.raises(Refusal, match="interrupted"):
        list(in_processes(os._exit, [1, 1, 1]))


@pytest.mark.parametrize("at_a_time", [1, 10])
def test_two_records_with_one_number_and_title_both_come_in(cataloguer, monkeypatch, at_a_time):
    monkeypatch.setattr(incoming, "AT_A_TIME", at_a_time)
    [book] = books(1)
    report = import_records(actor=cataloguer, name="a", data=file_of([book, book.without("330")]))
    assert report.new == Record.objects.count() == 2


def test_records_that_another_import_stored_meanwhile_are_left_out(cataloguer):
    marcs = list(books(3))

    def overtake():
        import_records(actor=cataloguer, name="quick", data=file_of(marcs[:2]))

    with connection.execute_wrapper(after_matching(overtake)):
        report = import_records(actor=cataloguer, name="slow", data=file_of(marcs))

    assert (report.new, Record.objects.count()) == (1, 3)


def after_matching(act):
    """Matching ends by asking which call numbers are issued."""
    acts = [act]

    def watch(execute, sql, *arguments):
        if acts and "catalog_callnumber" in sql:
            acts.pop()()
        return execute(sql, *arguments)

    return watch


@given(st.text(), st.text())
def test_a_record_is_stored_as_the_standard_library_would_write_it(value, data):
    marc = Marc(fields=(Field("200", "1 ", (("a", value + '\x00\x1f\x7f\u2028"\\/'),), data),))
    text = encode_marc(marc)
    assert text == json.dumps(marc, ensure_ascii=False, separators=(",", ":"))
    assert decode_marc(text) == Marc.from_json(json.loads(text)) == marc


def test_a_file_brought_again_is_one_remark_for_people_and_one_each_for_programs(cataloguer):
    data = file_of(books(12))
    import_records(actor=cataloguer, name="a", data=data)
    report = import_records(actor=cataloguer, name="a", data=data)
    assert len(report.as_json()["problems"]) == 12
    assert [each["message"][-4:] for each in report.for_reading()] == [": 12"]


@pytest.fixture
def in_parts(monkeypatch):
    for module in (record_import, record_storing):
        monkeypatch.setattr(module, "ONE_TURN", 2)


def test_a_large_import_is_undone_by_a_job(cataloguer, desk, in_parts):
    shelved = [book.adding(Field("905", "  ", (("s", "K2/1"),))) for book in books(5)]
    import_records(actor=cataloguer, name="a", data=file_of(shelved))
    assert CallNumber.objects.exists()
    page = desk.post(f"/import/records/{ImportBatch.objects.get().pk}/undo/", follow=True)
    assert "Records removed: 5" in page.text
    assert not (Record.objects.exists() or CallNumber.objects.exists())


def test_an_import_that_is_still_being_stored_cannot_be_undone(cataloguer, in_parts):
    import_records(actor=cataloguer, name="a", data=file_of(books(5)))
    Job.objects.update(state="running")
    with pytest.raises(Refusal, match="still being stored"):
        undo_import(actor=cataloguer, batch=ImportBatch.objects.get())
    assert Record.objects.count() == 5


def test_findings_are_shown_in_the_readers_language(cataloguer, desk):
    upload = files.store(owner=cataloguer, name="a", content=["200 1#$a秋色".encode()])
    with translation.override("zh-hans"):
        job = jobs.start(
            record_tasks.import_records, owner=cataloguer, title="", upload=upload.pk, store=False
        )
    said, shown = (each["problems"][-1]["message"] for each in (job.result, job.shown_result))
    assert not said[:8].isascii() and shown[:8].isascii()
    assert escape(shown) in desk.get(job.get_absolute_url()).text
