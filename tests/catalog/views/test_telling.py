"""Pages say what stands in the way, or what will be left out, before the person acts."""

from catalog.models import Record
from tests import make
from tests.catalog.services.test_exchange import bring


def test_the_seal_page_names_a_missing_reading_before_the_sheets_are_sorted(desk, cataloguer):
    dossier = make.dossier(cataloguer, items=[("𨋢房图", "", 1)])
    page = desk.get(f"{dossier.get_absolute_url()}seal/").text
    assert "Give a reading for 𨋢 first" in page and "final order" not in page


def test_an_entry_and_an_addition_name_their_volume(desk, cataloguer):
    def enter(dossier):
        row = {"title": "阿福", "leaves": "5", "new_volume": "1"}
        return desk.post(f"{dossier.get_absolute_url()}items/", row, headers=make.HTMX).text

    assert "Saved in volume 1" in enter(make.dossier(cataloguer, items=[("乙", "", 78)]))
    two_volumes = make.dossier(cataloguer, items=[("甲", "", 60), ("乙", "", 60)], sealed=True)
    assert "at the end of volume 2" in enter(two_volumes)


def test_printing_says_how_many_have_no_call_number(desk, cataloguer):
    make.submitted(cataloguer)
    assert "Left out" not in desk.get("/print/").text
    make.record(cataloguer)
    assert "Left out, for want of a call number: 1" in desk.get("/print/").text


def test_an_untouched_form_asks_for_a_class_and_shows_no_error(desk, cataloguer):
    url = f"{make.dossier(cataloguer, sealed=True).record.get_absolute_url()}form/title/"
    page = desk.get(url).text
    assert "Still to give: a class number" in page and "badge error" not in page


def test_a_resubmission_is_reviewed_beside_the_comments_that_it_answers(
    client, cataloguer, supervisor
):
    record, desk = make.submitted(cataloguer), make.signed_in(client, supervisor)
    desk.post(f"/review/{record.pending_id}/", {"outcome": "return", "comment": "请补附注"})
    make.signed_in(client, cataloguer).post(f"{record.get_absolute_url()}submit/")
    page = make.signed_in(client, supervisor).get(f"/review/{make.fresh(record).pending_id}/")
    assert "请补附注" in page.text


def test_an_import_offers_a_dossier_and_stops_offering_undo_once_changed(desk, cataloguer):
    bring(cataloguer)
    record = Record.objects.get()
    assert "make their dossier" in desk.get(record.get_absolute_url()).text
    assert "/undo/" in desk.get("/import/records/").text
    make.say(cataloguer, record, "300 ##$a改过")
    assert "/undo/" not in desk.get("/import/records/").text


def test_a_scan_after_leftover_words_opens_the_dossier(desk, cataloguer):
    dossier = make.dossier(cataloguer)
    assert desk.get("/search/", {"q": f"qs{dossier.number}"}).url == dossier.get_absolute_url()
