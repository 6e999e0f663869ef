import pytest
from django.db import IntegrityError, transaction
from django.utils import timezone

from catalog.cnmarc import assembly
from catalog.cnmarc.formats import read_records
from catalog.cnmarc.regions import Located
from catalog.exchange import exporting
from catalog.models import Record
from catalog.search import finding
from catalog.services import reports, review
from catalog.services.refiling import refile
from dossiers.base.refusals import NotAllowed, Refusal, Stale
from dossiers.models import Dossier, Item, Volume
from dossiers.services import covers, history, locking, loss, unsorted
from tests import make

State = Record.State


def sent(actor, **choice):
    """The record status, leader/5, of each record in an export of everything."""
    try:
        export = exporting.export_records(
            actor=actor, records=Record.objects.all(), choice=exporting.Choice(**choice)
        )
    except Refusal:
        return []
    return [entry.marc.leader[5] for entry in read_records(b"".join(export.file.stream()))]


def test_a_missing_item_keeps_its_place_and_300_says_so(cataloguer, supervisor):
    record = make.approved(cataloguer, supervisor)
    dossier, item = record.dossier, record.dossier.items.get(title="抢伞")
    covers.mark_printed(actor=cataloguer, dossier=dossier)
    before = make.listed(dossier)
    loss.mark_missing(actor=cataloguer, item=item, remark="清点时未见")
    assert make.listed(dossier) == before
    assert dossier.volumes.get().cover == Volume.Cover.PRINTED
    assert "300 ##$a抢伞缺" in make.lines(record)
    assert make.fresh(record).state == State.SUBMITTED
    assert "Marked “抢伞” as missing. 清点时未见" in map(history.sentence, dossier.events.all())
    assert reports.losses(dossier.library, 2000) == [
        (dossier.number, dossier.title, "抢伞", "Missing")
    ]
    with pytest.raises(Stale):
        loss.mark_missing(actor=cataloguer, item=item)
    loss.mark_missing(actor=cataloguer, item=item, missing=False)
    assert make.fresh(record).state == State.APPROVED


def test_before_sealing_nothing_is_missing_or_deaccessioned(cataloguer, supervisor):
    dossier = make.dossier(cataloguer)
    with pytest.raises(Refusal, match="simply removed"):
        loss.mark_missing(actor=cataloguer, item=dossier.items.first())
    with pytest.raises(Refusal, match="simply discarded"):
        loss.deaccession(actor=supervisor, dossier=dossier, why="lost")
    with pytest.raises(IntegrityError), transaction.atomic():
        Dossier.objects.update(deaccessioned_at=timezone.now())


def test_it_takes_a_supervisor_and_a_reason(cataloguer, supervisor, outsider):
    dossier = make.dossier(cataloguer, sealed=True)
    for person in (cataloguer, outsider):
        with pytest.raises(NotAllowed):
            loss.deaccession(actor=person, dossier=dossier, why="lost")
    with pytest.raises(Refusal, match="Choose why"):
        loss.deaccession(actor=supervisor, dossier=dossier, why="")
    loss.deaccession(actor=supervisor, dossier=dossier, why="lost")
    with pytest.raises(NotAllowed):
        loss.reinstate(actor=cataloguer, dossier=dossier, reason="找到了")
    with pytest.raises(Refusal, match="Say why"):
        loss.reinstate(actor=supervisor, dossier=dossier, reason="")
    assert make.fresh(dossier).deaccessioned_at


def test_a_deaccessioned_dossier_keeps_everything_and_takes_nothing(cataloguer, supervisor):
    record = make.submitted(cataloguer)
    dossier, listed = record.dossier, make.listed(record.dossier)
    loss.deaccession(actor=supervisor, dossier=dossier, why="transferred", remark="市档案馆")
    record = make.fresh(record)
    assert (record.state, record.call_number) == (State.DEACCESSIONED, "I236.65/2227")
    assert make.listed(dossier) == listed
    assert list(finding.listed()) == [record]
    assert not review.queue(dossier.library_id)
    assert not finding.with_cover_due(Record.objects.all())
    assert reports.holdings(dossier.library) == []
    assert reports.losses(dossier.library, timezone.localdate().year)[0].what == (
        "Transferred elsewhere"
    )
    for act in (
        lambda: make.add(cataloguer, dossier, "乙", "", 1),
        lambda: make.say(cataloguer, record, "300 ##$a油印本"),
        lambda: review.submit(actor=cataloguer, record=record),
        lambda: refile(actor=supervisor, dossier=dossier, reason="甲"),
        lambda: loss.deaccession(actor=supervisor, dossier=dossier, why="lost"),
    ):
        with pytest.raises(Stale, match="has been deaccessioned"):
            act()
    with pytest.raises(IntegrityError, match="stays as it was"), transaction.atomic():
        place = {"volume": dossier.volumes.get(), "number": 4, "is_addition": True}
        dossier.items.create(title="乙", leaves=1, entered_by=cataloguer, **place)
    assert make.submitted(cataloguer).call_number == "I236.65/2227/2"


@pytest.mark.parametrize("state", ["draft", "withdrawn", "submitted", "returned", "approved"])
def test_reversing_puts_the_record_back_where_it_stood(cataloguer, supervisor, state):
    record = make.record(cataloguer) if state == "draft" else make.submitted(cataloguer)
    if state == "withdrawn":
        review.withdraw(actor=cataloguer, record=record)
    elif state == "returned":
        review.send_back(actor=supervisor, version=record.pending, comment="改")
    elif state == "approved":
        review.approve(actor=supervisor, version=record.pending)
    before = make.fresh(record).state
    loss.deaccession(actor=supervisor, dossier=record.dossier, why="lost")
    loss.reinstate(actor=supervisor, dossier=record.dossier, reason="找到了")
    record = make.fresh(record)
    assert (record.state, record.dossier.deaccessioned_at) == (before, None)
    assert not record.pending or review.may_approve(supervisor, record.pending)


def test_a_record_that_has_gone_out_goes_once_more_as_deleted(cataloguer, supervisor):
    record = make.approved(cataloguer, supervisor)
    dossier, due = record.dossier, exporting.not_yet_exported(record.library_id)
    assert sent(supervisor) == ["n"]
    loss.deaccession(actor=supervisor, dossier=dossier, why="lost")
    assert list(due.all()) == [record]
    assert sent(supervisor, format="card") == []
    assert sent(supervisor) == ["d"]
    assert sent(supervisor, unapproved=True, imported=True) == []
    assert not due.all()
    loss.reinstate(actor=supervisor, dossier=dossier, reason="找到了")
    assert list(due.all()) == [record]
    assert sent(supervisor) == ["n"]
    loss.deaccession(actor=supervisor, dossier=dossier, why="lost")
    loss.reinstate(actor=supervisor, dossier=dossier, reason="又找到了")
    assert not due.all()


def test_a_record_that_never_went_out_never_does(cataloguer, supervisor):
    record = make.approved(cataloguer, supervisor)
    loss.deaccession(actor=supervisor, dossier=record.dossier, why="lost")
    assert not exporting.not_yet_exported(record.library_id)
    assert sent(supervisor) == []


def test_the_items_of_one_sealed_by_mistake_are_copied_to_the_table(cataloguer, supervisor):
    pile = [("长塘记", "梁启棠编", 2, "1983", "油印本"), ("东风", "", 3)]
    dossier = make.dossier(cataloguer, items=pile, sealed=True)
    refile(
        actor=supervisor,
        dossier=dossier,
        reason="甲",
        pinyin={dossier.items.get(number=1).pk: "zhang tang ji"},
    )
    table = unsorted.on_table(dossier.library_id).order_by("slip__number")
    loss.deaccession(actor=supervisor, dossier=dossier, why="mistake")
    assert dossier.items.count() == 2
    columns = ("title", "responsibility", "leaves", "date", "note", "choices", "slip__box")
    assert list(table.values_list(*columns)) == [
        ("东风", "", 3, "", "", {}, dossier.number),
        (*pile[0], {"0": "zhang"}, dossier.number),
    ]
    loss.reinstate(actor=supervisor, dossier=dossier, reason="并非误定", keep_copies=True)
    loss.deaccession(actor=supervisor, dossier=dossier, why="mistake")
    assert table.count() == 2
    loss.reinstate(actor=supervisor, dossier=dossier, reason="并非误定")
    assert Item.objects.count() == 2


def test_a_corrected_rule_is_no_change_to_the_dossier(cataloguer, supervisor, monkeypatch):
    record = make.approved(cataloguer, supervisor, "210 ##$a东京")
    monkeypatch.setattr(assembly, "locate", lambda place, home: Located())
    with locking.changing(record.dossier, cataloguer):
        pass  # As when a picture is attached.
    assert make.fresh(record).state == State.APPROVED
    loss.deaccession(actor=supervisor, dossier=record.dossier, why="lost")
    loss.reinstate(actor=supervisor, dossier=record.dossier, reason="找到了")
    assert make.fresh(record).state == State.APPROVED
    make.add(cataloguer, record.dossier, "乙", "", 1)
    assert make.fresh(record).state == State.SUBMITTED
