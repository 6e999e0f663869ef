import pytest

from catalog.exchange import record_import
from catalog.models import CallNumber, Profile
from catalog.services import call_numbers, drafting, review
from catalog.services.on_shelf import on_shelf
from dossiers.base.refusals import Refusal
from tests import make

MA = "701 #0$a马洪林$4编"


def type_number(actor, record, typed):
    drafting.edit_draft(
        actor=actor, record=record, change=lambda old: old._replace(author_number=typed)
    )


@pytest.mark.parametrize(
    ("scheme", "numbers"),
    [("four_corner", ["7734", "7734/2"]), ("initials", ["MHL", "MHL/2"]), ("running", ["1", "2"])],
)
def test_the_three_schemes(cataloguer, scheme, numbers):
    Profile.objects.create(library=cataloguer.library, scheme=scheme)
    records = [make.submitted(cataloguer, MA) for _ in numbers]
    assert [record.call_number for record in records] == [f"I236.65/{n}" for n in numbers]
    assert "著者号据题名取号" not in "".join(make.lines(records[0]))


def test_a_preview_takes_nothing(cataloguer):
    assert "905 ##$fI236.65/2227" in make.lines(make.record(cataloguer))
    assert not CallNumber.objects.exists()


def test_a_number_is_never_given_out_again(cataloguer, outsider):
    record = make.submitted(cataloguer)
    make.say(cataloguer, record, "690 ##$aJ825$v5")
    review.submit(actor=cataloguer, record=record)
    assert record.call_number == "J825/2227"
    assert make.submitted(outsider).call_number == "I236.65/2227/2"


def test_a_number_typed_by_hand_survives_later_edits(cataloguer):
    record = make.record(cataloguer)
    type_number(cataloguer, record, "F12")
    make.say(cataloguer, record, MA, "690 ##$aJ825$v5")
    review.submit(actor=cataloguer, record=record)
    assert record.call_number == "J825/F12"


def test_imported_numbers_count_as_taken(cataloguer):
    elsewhere = "200 1#$a甲\n905 ##$dI236.65$e2227$f3\n\n200 1#$a乙\n905 ##$sI236.65/2227/2"
    record_import.import_records(actor=cataloguer, name="x", data=elsewhere.encode())
    record = make.record(cataloguer)
    type_number(cataloguer, record, "2227/2")
    with pytest.raises(Refusal, match="already taken"):
        review.submit(actor=cataloguer, record=record)
    assert make.submitted(cataloguer).call_number == "I236.65/2227/3"


def test_neighbours_on_the_shelf(cataloguer):
    for number in ("J8", "I236-62", "I236.1"):
        make.submitted(cataloguer, class_number=number)
    before, after = call_numbers.neighbours("I236=6/1", make.record(cataloguer))
    assert [[each.class_number for each in side] for side in (before, after)] == [
        ["I236-62"],
        ["I236.1", "J8"],
    ]


@pytest.mark.django_db(transaction=True)
def test_people_submitting_at_once_never_get_the_same_number(cataloguer):
    records = [make.record(cataloguer) for _ in range(5)]
    versions = make.at_once(
        *(lambda r=r: review.submit(actor=cataloguer, record=r) for r in records)
    )
    numbers = sorted(version.marc.first("905", "f") for version in versions)
    assert numbers == ["I236.65/2227", *(f"I236.65/2227/{n}" for n in range(2, 6))]


@pytest.mark.parametrize(
    ("scheme", "imported", "following"),
    [
        ("running", "9 1204", "1205"),
        ("running", "1:0", "2"),
        ("running", "7-2012 3", "8"),
        ("running", "12(2) L123", "13"),
        ("four_corner", "2227/1983", "2227/2"),
        ("four_corner", "2227/2/1983 2227/2005", "2227/3"),
        ("four_corner", "2227:1 2227=2", "2227/2"),
        ("four_corner", "22271 2227A", "2227"),
    ],
)
def test_the_number_that_follows_imported_ones(cataloguer, scheme, imported, following):
    Profile.objects.create(library=cataloguer.library, scheme=scheme)
    text = "\n\n".join(f"200 1#$a{each}\n905 ##$dI236.65$e{each}" for each in imported.split())
    record_import.import_records(actor=cataloguer, name="x", data=text.encode())
    assert make.submitted(cataloguer).call_number == f"I236.65/{following}"


def test_four_corners_are_no_running_numbers(cataloguer, outsider):
    Profile.objects.create(library=outsider.library, scheme="running")
    make.submitted(cataloguer)
    assert make.submitted(outsider).call_number == "I236.65/1"


def test_the_approved_number_is_on_the_shelf_until_another_is(desk, cataloguer, supervisor):
    Profile.objects.create(library=cataloguer.library, scheme="running")
    record = make.approved(cataloguer, supervisor)
    make.submitted(cataloguer, class_number="J1")

    def shelf():
        return [row.call_number for row, *_ in desk.get("/search/?sort=shelf").context["rows"]]

    def reclass(number):
        make.say(cataloguer, record, f"690 ##$a{number}$v5")
        if record.can_be_submitted:
            review.submit(actor=cataloguer, record=record)
        assert shelf() == ["I236.65/1", "J1/1"]

    reclass("J825")
    assert (record.call_number, on_shelf(record)) == ("J825/1", "I236.65/1")
    reclass("I236.65")
    assert (record.state, record.call_number) == ("approved", "I236.65/1")
    reclass("K2")
    review.approve(actor=supervisor, version=record.pending)
    assert shelf() == ["J1/1", "K2/1"]
