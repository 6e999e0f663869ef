"""Pages say what stands in the way, or what will be left out, before the person acts."""

from catalog.models import Record
from catalog.services import drafting, review
from catalog.services.assembled_record import AssembledRecord
from tests import make
from tests.catalog.exchange.test_exchange import ELSEWHERE, bring, exported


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


def test_review_shows_every_change_since_a_supervisor_last_looked(client, cataloguer, supervisor):
    record = make.approved(cataloguer, supervisor)
    make.add(cataloguer, record.dossier, "补一", "", 1)
    make.add(cataloguer, record.dossier, "补二", "", 1)
    review.withdraw(actor=cataloguer, record=record)
    version = review.submit(actor=cataloguer, record=record)
    page = make.signed_in(client, supervisor).get(f"/review/{version.pk}/")
    assert (version.number, page.context["earlier"].number) == (4, 1)
    assert "<ins>. 补一. 补二</ins>" in page.text


def test_a_title_with_no_known_reading_reaches_review_with_a_warning(cataloguer):
    record = make.submitted(cataloguer, title="𨋢厂资料")
    assert [finding.code for finding in AssembledRecord(record).findings] == ["pinyin-unread"]
    assert record.pending.warnings == 1


def test_the_last_step_points_to_where_each_error_is_mended(desk, cataloguer):
    record = make.record(cataloguer, "010 ##$a123", "101 0#$aCHI")
    page = desk.get(f"{record.get_absolute_url()}form/submit/")
    assert [url.split("/")[-2] for url, _name in page.context["to_mend"]] == [
        "publication",
        "fields",
    ]


def test_export_starts_from_the_last_format_that_the_main_system_took(desk, cataloguer, supervisor):
    make.approved(cataloguer, supervisor)
    exported(cataloguer, format="marcxml", encoding="gbk")
    exported(cataloguer, format="xlsx")
    assert desk.get("/export/").context["form"].initial == {"format": "marcxml", "encoding": "gbk"}


def test_an_import_names_the_library_that_has_the_title_and_the_number(cataloguer, outsider):
    make.submitted(cataloguer, title="长塘剧本")
    number = Record.objects.get().call_number
    report = bring(outsider, ELSEWHERE.replace("I236.65/99", number))
    assert [p["tag"] for p in report.problems if "佛山市图书馆" in p["message"]] == ["200", "905"]


def test_restoring_what_is_there_already_is_not_logged(cataloguer):
    record = make.submitted(cataloguer)
    drafting.restore_version(actor=cataloguer, version=make.fresh(record).pending)
    assert not record.dossier.events.filter(action="restored").exists()
