import pytest

from catalog.exchange import record_import
from catalog.models import ImportBatch, KnownName, Record, Version
from catalog.services import corrections, drafting, names, review
from dossiers.base.refusals import NotAllowed, Refusal
from tests import make

FULL, SHORT = "佛山市文化广电局", "市文广局"
ELSEWHERE = f"""001 X1
100 ##$a20200101d1980####em#y0chiy50######ea
101 0#$achi
105 ##$ay###z###000yy
106 ##$ar
200 1#$a简报$f{SHORT}编
690 ##$aG249$v5
701 #0$a{SHORT}$9shi wen guang ju$4编
801 #0$aCN$bXL"""


def listed(library):
    return [(name.text, name.reading) for name in names.headings(library.pk)]


def merge(supervisor, heading=FULL, variant=SHORT):
    name = KnownName.objects.get(text=heading, library=supervisor.library)
    return names.merge(actor=supervisor, heading=name, variant=variant)


def bring(actor, text=ELSEWHERE):
    record_import.import_records(actor=actor, name="x", data=text.encode())
    return Record.objects.filter(dossier=None).last()


def test_the_list_is_made_from_the_library_s_own_records(cataloguer, outsider):
    library = cataloguer.library
    record = make.submitted(cataloguer, "701 #0$a区志名$4编")
    make.record(cataloguer, "701 #0$a草稿人$4编")
    make.submitted(outsider, "701 #0$a他馆人$4编")
    bring(cataloguer)
    assert listed(library) == [("区志名", "ou zhi ming"), (SHORT, "shi wen guang ju")]

    make.say(cataloguer, record, "701 #0$a区志明$4编")
    review.submit(actor=cataloguer, record=record)
    record_import.undo_import(actor=cataloguer, batch=ImportBatch.objects.get())
    assert listed(library) == [("区志明", "ou zhi ming")]
    for typed in ("志明", "區志", "ouzhi", "ozm"):
        assert names.offered(library.pk, typed) == [("区志明", True, "ou zhi ming", "")]


def test_a_variant_offers_its_heading(cataloguer, supervisor, outsider):
    make.submitted(cataloguer, f"711 02$a{FULL}$4编")
    variant = merge(supervisor)
    [offer] = names.offered(cataloguer.library_id, "文广局")
    assert (offer.text, offer.variant) == (FULL, SHORT)
    assert names.heading_for(cataloguer.library_id, "市文廣局") == offer
    assert names.heading_for(cataloguer.library_id, "市文") is None
    assert names.offered(outsider.library_id, SHORT) == []
    assert [name.text for name in names.headings(cataloguer.library_id, "swgj")] == [FULL]
    names.separate(actor=supervisor, variant=variant)
    assert names.offered(cataloguer.library_id, SHORT) == []


def test_merges_never_chain_or_circle(cataloguer, supervisor):
    make.submitted(cataloguer, *(f"711 02$a{name}$4编" for name in ("甲社", "乙社", "丙社")))
    with pytest.raises(NotAllowed):
        merge(cataloguer, "甲社", "乙社")
    merge(supervisor, "甲社", "乙社")
    for heading, variant in (("乙社", "甲社"), ("甲社", "甲社"), ("丙社", "乙社"), ("甲社", "，")):
        with pytest.raises(Refusal):
            merge(supervisor, heading, variant)
    merge(supervisor, "丙社", "甲社")
    assert {name.heading.text for name in names.variants(cataloguer.library_id)} == {"丙社"}


def test_a_merge_lists_records_and_a_supervisor_submits_them(client, cataloguer, supervisor):
    make.submitted(cataloguer, f"711 02$a{FULL}$4编")
    said = (f"200 1#$f{SHORT}编", f"711 02$a{SHORT}$4编")
    approved = make.approved(cataloguer, supervisor, *said)
    returned = make.submitted(cataloguer, *said)
    review.send_back(actor=supervisor, version=returned.pending, comment="再看")
    imported, faulty = bring(cataloguer), bring(cataloguer, f"200 1#$a残\n711 02$a{SHORT}")
    before = list(Version.objects.values_list("marc", flat=True))
    desk = make.signed_in(client, supervisor)
    heading = KnownName.objects.get(text=FULL, library=supervisor.library)

    assert SHORT in desk.post(f"/names/{heading.pk}/merge/", {"variant": SHORT}, follow=True).text
    rows = desk.get("/corrections/").context["rows"]
    assert [row.record for row in rows] == [approved, returned, imported, faulty]
    assert [each.tag for each in rows[0].differences] == ["711"]
    assert list(Version.objects.values_list("marc", flat=True)) == before

    result = desk.post("/corrections/submit/", {"all": "1"}, follow=True).context["job"].result
    assert (result["submitted"], result["others"], result["refusals"]) == (2, 1, 1)
    approved, returned, imported = map(make.fresh, (approved, returned, imported))
    assert approved.released.marc.first("711", "a") == SHORT
    assert approved.pending.marc.first("711", "a") == FULL
    assert approved.pending.marc.first("200", "f") == f"{SHORT}编"
    assert approved.pending.marc.get("905") == approved.released.marc.get("905")
    assert (returned.state, returned.said.first("711", "a")) == ("returned", FULL)
    assert f"711 02$a{FULL}$9{heading.reading}$4编" in make.lines(imported)
    assert (make.fresh(faulty).said, make.fresh(faulty).released) == (faulty.said, None)
    assert list(corrections.listed(supervisor.library_id)) == [faulty]

    desk.post("/corrections/leave/", {"ids": [faulty.pk]})
    assert not corrections.listed(supervisor.library_id).exists()


def test_the_pages_count_records_and_suggest_similar_headings(client, cataloguer, supervisor):
    for name in ("马洪林", "马洪林", "马宏林", "何康乐"):
        make.submitted(cataloguer, f"701 #0$a{name}$4编")
    desk = make.signed_in(client, supervisor)
    page = desk.get("/names/", {"q": "mhl"}).context["page"]
    assert [(name.text, name.uses) for name in page] == [("马宏林", 1), ("马洪林", 2)]
    assert desk.get(page[1].get_absolute_url()).context["alike"] == [page[0]]


def test_a_body_and_its_unit_are_one_heading(cataloguer, supervisor):
    record = make.submitted(cataloguer, "711 02$a长塘剧团$b乐队$4编")
    drafting.choose_reading(
        actor=cataloguer, record=record, text="长塘剧团", position=0, syllable="zhang"
    )
    review.submit(actor=cataloguer, record=record)
    other = make.submitted(cataloguer, "711 02$a塘团$b乐组$4编")
    merge(supervisor, "长塘剧团乐队", "塘团乐组")
    corrections.correct(actor=supervisor, record=other)
    assert "711 02$a长塘剧团$9zhang tang ju tuan$b乐队$4编" in make.lines(other)
