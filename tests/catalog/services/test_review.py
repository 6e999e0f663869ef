import pytest

from catalog.cnmarc.differences import between_records
from catalog.models import Version
from catalog.services import drafting, review
from dossiers.base.refusals import NotAllowed, Refusal, Stale
from dossiers.services import history, readings, sealed
from tests import make


def test_an_unsealed_or_faulty_record_is_not_submitted(cataloguer):
    with pytest.raises(Refusal, match="Seal the dossier"):
        review.submit(actor=cataloguer, record=make.dossier(cataloguer).record)
    with pytest.raises(Refusal, match="690"):
        review.submit(actor=cataloguer, record=make.record(cataloguer, class_number="文学"))
    assert not Version.objects.exists()


def test_nobody_approves_their_own_work_unless_the_library_says_so(cataloguer, supervisor):
    submitted_by_another = make.record(supervisor)
    review.submit(actor=cataloguer, record=submitted_by_another)
    record = make.submitted(supervisor)
    for actor, each in (
        (supervisor, record),
        (supervisor, submitted_by_another),
        (cataloguer, record),
    ):
        with pytest.raises(NotAllowed):
            review.approve(actor=actor, version=each.pending)
    supervisor.library.one_person = True
    review.approve(actor=supervisor, version=record.pending)
    assert "their own work" in history.sentence(record.dossier.events.latest("pk"))


def test_approving_a_version_that_has_since_changed_is_refused(cataloguer, supervisor):
    record = make.submitted(cataloguer)
    opened = Version.objects.get()
    make.say(cataloguer, record, "300 ##$a内部资料")
    with pytest.raises(Stale):
        review.approve(actor=supervisor, version=opened)
    assert (make.fresh(record).state, make.fresh(opened).decision.outcome) == (
        "draft",
        "superseded",
    )


def test_a_return_needs_a_comment_and_takes_its_reason_from_the_field(cataloguer, supervisor):
    record = make.submitted(cataloguer)
    version = record.pending
    with pytest.raises(Refusal, match="Say what"):
        review.send_back(actor=supervisor, version=version, field_comments=[("690 ##", " ")])
    review.send_back(actor=supervisor, version=version, field_comments=[("690 ##", "改类")])
    make.say(cataloguer, record, "300 ##$a内部资料")
    assert review.last_return(make.fresh(record)).reason == "class"


def test_a_withdrawn_record_leaves_the_queue_and_keeps_its_call_number(cataloguer):
    first, second = make.submitted(cataloguer), make.submitted(cataloguer)
    review.withdraw(actor=cataloguer, record=first)
    review.submit(actor=cataloguer, record=first)
    queued = [record.call_number for record in review.queue(cataloguer.library_id)]
    assert queued == [second.call_number, "I236.65/2227"]


def test_an_addition_opens_a_corrected_version_and_the_approved_one_stands(cataloguer, supervisor):
    record = make.approved(cataloguer, supervisor)
    make.add(cataloguer, record.dossier, "阿福卖灯", "", 4)
    record = make.fresh(record)
    old, new = record.released.marc, record.pending.marc
    assert (old.leader[5], old.first("215", "a")) == ("n", "1卷(33页)")
    assert (new.leader[5], new.first("215", "a")) == ("c", "1卷(37页)")
    assert [each.tag for each in between_records(old, new)] == ["LDR", "215", "300"]


def test_only_a_change_that_alters_the_record_needs_review(cataloguer, supervisor):
    record = make.approved(cataloguer, supervisor)
    dossier = record.dossier
    item = dossier.items.get(number=3)
    readings.choose_reading(
        actor=cataloguer, dossier=dossier, item=item, position=0, syllable="cheng"
    )
    assert make.fresh(record).state == "approved"
    sealed.correct_item(actor=cataloguer, item=item, text=make.text("枪伞", 12), reason="错字")
    assert make.fresh(record).state == "submitted"


def test_an_old_description_is_restored_as_a_draft(cataloguer, supervisor):
    record = make.approved(cataloguer, supervisor, "300 ##$a第一稿")
    first = record.released
    make.say(cataloguer, record, "300 ##$a第二稿")
    review.approve(actor=supervisor, version=review.submit(actor=cataloguer, record=record))
    drafting.restore_version(actor=cataloguer, version=first)
    record = make.fresh(record)
    assert (record.state, record.said.first("300", "a")) == ("draft", "第一稿")
    assert record.released.marc.first("300", "a") == "第二稿"


def test_only_records_without_warnings_are_approved_together(client, cataloguer, supervisor):
    clear, doubtful = make.submitted(cataloguer), make.submitted(cataloguer, "701 #0$a马洪林")
    make.signed_in(client, supervisor)
    assert [row for row, _ in client.get("/review/?warnings=some").context["rows"]] == [doubtful]
    client.post("/review/approve/", {"ids": [clear.pending_id, doubtful.pending_id]})
    assert [make.fresh(each).state for each in (clear, doubtful)] == ["approved", "submitted"]


@pytest.mark.django_db(transaction=True)
def test_two_supervisors_cannot_both_decide(cataloguer, supervisor, administrator):
    make.submitted(cataloguer)
    results = make.at_once(
        lambda: review.approve(actor=supervisor, version=Version.objects.get()),
        lambda: review.send_back(actor=administrator, version=Version.objects.get(), comment="改"),
    )
    assert sorted(type(each).__name__ for each in results) == ["NoneType", "Stale"]
