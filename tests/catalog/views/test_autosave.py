"""Saves as the editors' pages send them: merging, clashes and approved records."""

import pytest

from catalog.exchange import record_import
from catalog.models import Record
from catalog.services.assembled_record import AssembledRecord, finding_key
from tests import make
from tests.catalog.views.test_field_editor import edit
from tests.catalog.views.test_guided import EXPERT, boxes_of, fill


class Page:
    """The one-page form, open in a browser that never takes fresh boxes."""

    def __init__(self, desk, record):
        self.desk, self.url = desk, f"/records/{record.pk}/form/"
        opened = desk.get(self.url).context
        self.data = {"whole": "1", "seen": opened["seen"], "drawn": opened["seen"]}
        for form in opened["forms"]:
            self.data |= boxes_of(form)

    def save(self, *, is_heard=True, **typed):
        self.data |= typed
        answer = self.desk.post(self.url, self.data, headers=make.HTMX).context
        if is_heard and answer["seen"]:
            self.data["seen"] = answer["seen"]
        return answer


def said(record):
    return make.fresh(record).draft.lines()


def test_an_untouched_page_changes_nothing(desk, cataloguer):
    odd = (
        "300 ##$a零\u200b宽 ",
        "304 ##$a编者还有：某",
        "711 12$a粤剧研讨会$b秘书处$d3$f1983$e佛\uf9f4",
    )
    record = make.record(cataloguer, *EXPERT, *odd)
    before = make.fresh(record).draft
    assert Page(desk, record).save()["saved"]
    assert make.fresh(record).draft == before


def test_a_colleague_s_boxes_survive_every_later_save(desk, cataloguer, supervisor):
    record = make.record(cataloguer)
    page = Page(desk, record)
    make.say(supervisor, record, "210 ##$a广州")
    assert page.save(date="198")["has_merged"]
    assert page.save(date="1983", notes=["内部资料"])["redrawn"]
    assert {"210 ##$a广州$d1983", "300 ##$a内部资料"} <= set(said(record))


@pytest.mark.parametrize(("keep", "place"), [("mine", "顺德"), ("theirs", "南海")])
def test_a_ruling_covers_only_the_clash_that_was_shown(desk, cataloguer, supervisor, keep, place):
    record = make.record(cataloguer)
    page = Page(desk, record)
    make.say(supervisor, record, "210 ##$a广州$c剧团")
    before = said(record)
    shown = page.save(place="顺德", date="1983")["clashing"]
    assert (shown.clashes, said(record)) == ([("210$a", "顺德", "广州")], before)
    make.say(supervisor, record, "210 ##$a南海$c剧团")
    again = page.save(keep=keep, clash=shown.key)["clashing"]
    assert page.save(clash=again.key)["saved"]
    assert f"210 ##$a{place}$c剧团$d1983" in said(record)


def test_a_save_whose_answer_was_lost_can_be_sent_again(desk, cataloguer):
    record = make.record(cataloguer)
    page = Page(desk, record)
    page.save(is_heard=False, notes=["内部"], statement="马洪林编")
    assert page.save()["saved"] and page.save(notes=["内部资料"])["saved"]
    assert [line for line in said(record) if line[0] in "37"] == [
        "300 ##$a内部资料",
        "701 #0$a马洪林$4编",
    ]


def test_a_name_typed_before_the_proposal_arrives_is_kept(desk, cataloguer):
    record = make.record(cataloguer)
    page = Page(desk, record)
    page.save(statement="马洪林编", **{"names-0-name": "区志"})
    page.save(statement="何康乐编", **{"names-0-name": "区志明"})
    assert make.fresh(record).said.values("701", "a") == ["何康乐", "区志明"]


def test_a_bad_author_number_does_not_hold_up_the_other_steps(desk, cataloguer):
    record = make.record(cataloguer)
    answer = Page(desk, record).save(author_number="甲？", notes=["内部资料"])
    assert not answer["saved"] and "300 ##$a内部资料" in said(record)


def test_the_field_editor_merges_too(desk, cataloguer, supervisor):
    record = make.record(cataloguer)
    url = f"/records/{record.pk}/fields/"
    opened = desk.get(url).context
    make.say(supervisor, record, "690 ##$aJ8$v5")
    assert edit(desk, record, ("606", "0#", "$a粤剧"), page=opened)["has_merged"]
    assert {"606 0#$a粤剧", "690 ##$aJ8$v5"} <= set(said(record))


def test_a_program_that_sends_the_draft_s_lines_is_told_of_any_change(desk, cataloguer, supervisor):
    record = make.record(cataloguer)
    url, seen = f"/records/{record.pk}/form/", "\n".join(said(record))
    assert desk.post(url, {"other_titles": "甲", "seen": seen}).context["saved"]
    assert desk.post(url, {"other_titles": "乙", "seen": seen}).context["conflict"]
    assert "200 1#$e甲" in said(record)


def acts(desk, record, source, **more):
    at = f"/records/{record.pk}/"
    fixable = next(each for each in AssembledRecord(record).findings if each.fix)
    reading = {"text": "何长明", "choice": "1:zhang"}
    return {
        "form": lambda: fill(desk, record, "notes", notes=["甲"], **more),
        "fields": lambda: edit(desk, record, ("300", "##", "$a甲"), more=more),
        "fix": lambda: desk.post(f"{at}fix/{finding_key(fixable)}/", more),
        "reading": lambda: desk.post(f"{at}reading/", reading | more),
        "copy": lambda: desk.post(f"{at}copy/{source.pk}/", more),
    }


@pytest.mark.parametrize("act", ["form", "fields", "fix", "reading", "copy"])
def test_an_approved_record_changes_only_after_saying_so(desk, cataloguer, supervisor, act):
    record = make.approved(cataloguer, supervisor, "701 #0$a何长明$4编", "690 ##$aJ8")
    source = make.record(cataloguer)
    for unsaid in ({}, {"amend": record.released_id + 1}):
        acts(desk, record, source, **unsaid)[act]()
        assert (make.fresh(record).state, make.fresh(record).draft) == ("approved", record.draft)
    acts(desk, record, source, amend=record.released_id)[act]()
    assert make.fresh(record).state == "draft"


def test_invisible_characters_are_shown_by_their_code_and_kept(desk, cataloguer):
    data = "001 7\n200 1#$a甲\u202e乙$f丙\u200b编\n300 ##$a丁\u200e".encode()
    record_import.import_records(actor=cataloguer, name="x", data=data)
    record = Record.objects.get()
    edit(desk, record, f200="$a甲{U+202E}乙丙{U+202D}$f丙编")
    assert make.fresh(record).said.first("200", "a") == "甲\u202e乙丙{U+202D}"
    assert make.fresh(record).said.first("300", "a") == "丁\u200e"
    for page in ("", "fields/", "compare/?old=0"):
        shown = desk.get(f"/records/{record.pk}/{page}").text
        assert "{U+202E}" in shown and not set(shown) & set("\u202e\u200b\u200e"), page
