import pytest
from django.utils import timezone

from catalog.services import shelf_check
from catalog.services.shelf_check import check_shelf, codes_in
from dossiers.models import Dossier
from tests import make

ONE, TWO_VOLUMES = [("甲", "", 1)], [("甲", "", 80), ("乙", "", 1)]


@pytest.fixture
def shelf(cataloguer):
    """JZ000001 to 6 stand in this order. The fourth has two volumes."""
    for number in ("F4", "I2", "I2-53", "J8", "K29", "K8"):
        make.submitted(
            cataloguer, class_number=number, items=TWO_VOLUMES if number == "J8" else ONE
        )

    def checked(scanned, **ends):
        outcome = check_shelf(cataloguer.library_id, codes_in(scanned), **ends)
        faults = {
            scan.position: (scan.verdict, scan.follows and scan.follows.position, scan.absent)
            for scan in outcome.faults
        }
        return faults, [int(record.dossier.number[2:]) for record, _ in outcome.missing]

    return checked


def test_order_gaps_volumes_and_ends(shelf, monkeypatch):
    assert shelf("1 2 3 4 4 5 6 6") == shelf("") == ({}, [])
    assert shelf("1 5 2 3 4 4 6") == ({2: ("misplaced", 6, 0)}, [])
    assert shelf("2 3 4 4 1") == ({5: ("misplaced", None, 0)}, [])
    assert shelf("3 4 5 6 4") == ({5: ("misplaced", 2, 0)}, [])
    assert shelf("2 4 5") == ({2: ("right", None, 1)}, [3])
    assert shelf("3 4 4 6", first="I", last="K2") == ({4: ("stray", None, 0)}, [2, 5])
    monkeypatch.setattr(shelf_check, "_WIDEST_GAP_AT_AN_END", 2)
    assert shelf("1 5 6") == ({1: ("stray", None, 0)}, [])


def test_what_should_not_be_there_and_what_is_not_expected(shelf, cataloguer, outsider):
    Dossier.objects.filter(number="JZ000002").update(deaccessioned_at=timezone.now())
    make.submitted(outsider, class_number="G2", items=ONE)
    make.dossier(cataloguer)
    assert shelf("1 3") == ({}, [])
    faults, _missing = shelf("1 2 7 8 99 <b> 3")
    verdicts = [verdict for verdict, *_ in faults.values()]
    assert verdicts == ["gone", "foreign", "unnumbered", "unknown", "unknown"]


def test_what_a_scanner_types():
    typed = "ｊｚ０００００１\r\n12\nhttps://example.org/d/JZ000003/\nJZ000004JZ000005"
    assert codes_in(typed) == ["JZ000001", "JZ000012", "JZ000003", "JZ000004", "JZ000005"]


def test_the_scans_are_kept_until_the_next_shelf(desk, cataloguer):
    make.submitted(cataloguer)
    assert "comes before" in desk.post("/shelves/", {"first": "K", "last": "F4"}).text
    desk.post("/shelves/", {"scans": "JZ000001\n"}, headers=make.HTMX)
    assert "In its place" in desk.get("/shelves/").text
    assert "JZ000001" not in desk.post("/shelves/", {"clear": ""}, follow=True).text
