"""What an upgrade works out again, and what it must leave alone."""

import pytest

from catalog.cnmarc import assembly
from catalog.exchange import record_import
from catalog.models import CallNumber, KnownName, Profile, Record, SearchText, Version
from catalog.models.derived import Rebuild
from catalog.models.upkeep import NameUse
from catalog.search import finding, indexing, relisting, terms
from catalog.services import call_numbers, corrections, names, rebuilding
from config.operations.doctor import search
from dossiers.models import Dossier, Job
from dossiers.services import covers
from tests import make


def as_upgraded():
    Rebuild.objects.all().delete()
    NameUse.objects.all().delete()
    KnownName.objects.all().delete()
    indexing.remember_names({"马洪林": True, "早已改正": True})
    SearchText.objects.update(text="", tokens="")
    Record.objects.update(title_key="old", shelf_key="old")


def found(words):
    return finding.matching(finding.listed(), terms.parse(words)).count()


def kept():
    records = Record.objects.values_list("said", "state", "pending", "call_number", "changed_at")
    return list(records.order_by("pk")), list(Version.objects.values_list("marc").order_by("pk"))


def test_a_new_installation_has_nothing_to_rebuild(db):
    assert rebuilding.unfinished() == {}


def test_it_goes_on_from_where_it_was_stopped(cataloguer, supervisor, monkeypatch):
    records = [make.approved(cataloguer, supervisor, "701 #0$a马洪林$4编") for _ in range(3)]
    before, relist, asked = kept(), relisting.relist, []
    as_upgraded()

    def stopping(ids):
        asked.append(ids)
        relist(ids)
        if len(asked) == 2:
            raise KeyboardInterrupt

    monkeypatch.setattr(rebuilding, "AT_A_TIME", 1)
    monkeypatch.setattr("dossiers.jobs.turns.TURN_SECONDS", -1)
    monkeypatch.setattr(relisting, "relist", stopping)
    with pytest.raises(KeyboardInterrupt):
        rebuilding.rebuild_all()
    assert (found("抢伞"), list(search.index_faults())) == (1, [])

    monkeypatch.setattr(rebuilding, "WITHOUT_A_JOB", 0)
    rebuilding.start()
    assert Job.objects.get().state == "done"
    assert asked == [[records[at].pk] for at in (0, 1, 1, 2)]
    assert (found("抢伞"), list(search.index_faults()), rebuilding.unfinished()) == (3, [], {})
    assert [name.text for name in KnownName.objects.all()] == ["马洪林"]
    assert names.headings(cataloguer.library_id).count() == 1
    assert kept() == before
    assert not corrections.listed(cataloguer.library_id).exists()


def test_a_corrected_rule_lists_a_record_and_changes_nothing(
    client, cataloguer, supervisor, monkeypatch
):
    with monkeypatch.context() as earlier:
        earlier.setattr(assembly, "UNKNOWN_PUBLISHER", "[不详]")
        changed = make.approved(cataloguer, supervisor)
    make.approved(cataloguer, supervisor, "210 ##$c文化馆")
    before = kept()
    as_upgraded()
    rebuilding.start()
    covers.mark_printed(actor=cataloguer, dossier=changed.dossier)
    assert kept() == before

    desk = make.signed_in(client, supervisor)
    [row] = desk.get("/corrections/").context["rows"]
    assert (row.record, [each.tag for each in row.differences]) == (changed, ["210"])
    desk.post("/corrections/leave/", {"ids": [changed.pk]})
    assert desk.get("/corrections/").context["rows"] == []
    desk.post("/corrections/look/")
    desk.post("/corrections/submit/", {"ids": [changed.pk]})
    changed = make.fresh(changed)
    assert changed.released.marc.first("210", "c") == "[不详]"
    assert changed.pending.marc.first("210", "c") == "[出版者不详]"
    assert desk.get("/corrections/").context["rows"] == []


def test_a_call_number_that_would_differ_is_told_of_and_kept(cataloguer, supervisor):
    Profile.objects.create(library=cataloguer.library, scheme="initials")
    record = make.record(cataloguer, title="长堤旧事")
    Dossier.objects.update(syllables=["zhang", "di", "jiu", "shi"])
    record = make.fresh(record)
    corrections.review.submit(actor=cataloguer, record=record)
    corrections.look_at([record.pk])

    [row] = corrections.corrections_of(corrections.listed(record.library_id), record.library_id)
    assert (record.call_number, row.call_number) == ("I236.65/ZDJS", "I236.65/CDJS")
    corrections.correct(actor=supervisor, record=record)
    sent = make.fresh(record).pending.marc
    assert (sent.first("200", "9"), sent.first("905", "f")) == ("chang di jiu shi", "I236.65/ZDJS")
    assert not corrections.listed(record.library_id).exists()


def test_a_work_number_that_was_counted_on_from_a_year_is_told_of(cataloguer):
    data = "200 1#$a甲\n905 ##$sI236.65/2227/1983".encode()
    record_import.import_records(actor=cataloguer, name="x", data=data)
    record = make.record(cataloguer)
    call_numbers.issue(record, call_numbers.Proposal("I236.65/2227/1984"))
    record.save()
    corrections.review.submit(actor=cataloguer, record=record)
    as_upgraded()
    rebuilding.start()

    [row] = corrections.corrections_of(corrections.listed(record.library_id), record.library_id)
    assert (row.call_number, row.changes_record) == ("I236.65/2227/2", False)


def test_a_long_number_that_an_earlier_release_imported_is_counted(cataloguer):
    Profile.objects.create(library=cataloguer.library, scheme="running")
    CallNumber.objects.create(text="I236.65/1204:1", class_number="I236.65")
    assert make.submitted(cataloguer).call_number == "I236.65/1205"
