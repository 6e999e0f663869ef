"""Typing blind into the two editors, while the server is slow, gone or shared with a colleague."""

import re
from urllib.parse import parse_qs

import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from catalog.services import review
from tests import make
from tests.browser.conftest import click, sign_in, type_row
from tests.browser.test_outbox import scan

EDITORS = re.compile(r"/records/\d+/(form|fields)/")


class Wire:
    """Stands between an editor and the server: "open", "held", "cut", or "deaf" to answers."""

    def __init__(self, page):
        self.page, self.state, self.held, self.sent = page, "open", [], []
        page.route(EDITORS, self.carry)

    def carry(self, route):
        if route.request.method != "POST":
            return route.continue_()
        self.sent.append(route.request.post_data)
        if self.state == "held":
            return self.held.append(route)
        if self.state == "deaf":
            route.fetch()
        return route.continue_() if self.state == "open" else route.abort()

    def wait_until_held(self):
        for _ in range(400):
            if self.held:
                return
            self.page.wait_for_timeout(50)
        raise AssertionError("No save was sent.")

    def let_one_through(self):
        self.wait_until_held()
        self.held.pop(0).continue_()

    def mend(self):
        self.state = "open"
        while self.held:
            self.held.pop(0).continue_()
        self.page.evaluate("dispatchEvent(new Event('online'))")


def is_now(page, state):
    expect(page.locator("#draft")).to_have_attribute("data-saving", state)


def said(record, *tags):
    return [line for line in make.fresh(record).draft.lines() if line.startswith(tags)]


def test_nothing_typed_in_the_guided_form_is_lost(sit_down, cataloguer):
    record = make.record(cataloguer)
    page = sit_down(cataloguer)
    wire = Wire(page)
    page.goto(f"/records/{record.pk}/form/?at=responsibility")
    expect(page.get_by_label("责任说明", exact=True)).to_be_focused()

    # The headings of a statement arrive while another name is half typed.
    wire.state = "held"
    type_row(page, "马洪林编", "")
    wire.wait_until_held()
    page.keyboard.insert_text("区志")
    wire.let_one_through()
    wire.wait_until_held()
    page.keyboard.insert_text("明")
    wire.mend()
    expect(page.locator("[name=names-0-name]")).to_have_value("马洪林")
    page.keyboard.insert_text("生")
    expect(page.locator("#preview")).to_contain_text("$a区志明生")

    # A save is stored but never answered, typing goes on, and the page is reloaded.
    wire.state = "deaf"
    page.keyboard.press("Control+Enter")
    page.keyboard.insert_text("佛")
    is_now(page, "failed")
    wire.state = "cut"
    type_row(page, "山", "", "粤剧团")
    page.reload()
    expect(page.locator("#restored")).to_be_visible()
    expect(page.get_by_label("出版地", exact=True)).to_have_value("佛山")
    wire.mend()
    is_now(page, "saved")

    # The sign-in expires, and the page is left for the sign-in page.
    Session.objects.all().delete()
    page.locator("[name=notes]").first.fill("内部资料")
    expect(page.locator("#trouble")).to_contain_text("登录")
    sign_in(page, cataloguer)
    page.goto(f"/records/{record.pk}/form/")
    is_now(page, "saved")
    assert said(record, "200", "210", "300", "701") == [
        "200 1#$f马洪林编",
        "210 ##$a佛山$c粤剧团",
        "300 ##$a内部资料",
        "701 #0$a马洪林$4编",
        "701 #0$a区志明生",
    ]

    # Typing begins before the page's script has come.
    scripts = []
    page.route("**/autosave.js", lambda route: scripts.append(route))
    page.reload(wait_until="commit")
    page.get_by_label("出版日期").fill("1983")
    while not scripts:
        page.wait_for_timeout(50)
    scripts[0].continue_()
    expect(page.locator("#preview")).to_contain_text("$d1983")
    expect(page.get_by_label("出版日期")).to_be_focused()
    expect(page.locator("#restored")).to_be_hidden()


def test_nothing_typed_in_the_field_editor_is_lost(sit_down, cataloguer):
    record = make.record(cataloguer)
    page = sit_down(cataloguer)
    wire = Wire(page)
    page.goto(f"/records/{record.pk}/fields/")
    wire.state = "held"
    page.get_by_label("子字段 690").press("Enter")
    type_row(page, "606", "0#", "$a粤剧")
    wire.wait_until_held()
    type_row(page, "300", "", "$a内部资料")
    wire.state = "cut"
    wire.let_one_through()
    is_now(page, "failed")
    type_row(page, "3", "", "$a标识符有误")
    page.reload()
    wire.mend()
    expect(page.locator("textarea[aria-invalid=true]")).to_have_value("$a标识符有误")
    page.locator("[data-field]:has([aria-invalid=true]) [name=tag]").fill("300")
    is_now(page, "saved")
    assert said(record, "300", "606") == ["300 ##$a内部资料", "300 ##$a标识符有误", "606 0#$a粤剧"]


@pytest.mark.parametrize(
    ("editor", "label", "typed"),
    [("form", "出版地", "{}"), ("fields", "子字段 210", "$a{}$c剧团")],
)
def test_only_a_real_clash_asks(sit_down, cataloguer, supervisor, editor, label, typed):
    record = make.record(cataloguer, "210 ##$c剧团")
    page = sit_down(cataloguer)
    page.goto(f"/records/{record.pk}/{editor}/")
    box = page.get_by_label(label, exact=True)
    make.say(supervisor, record, "690 ##$aJ8$v5")
    box.fill(typed.format("佛山"))
    expect(page.locator("#conflict")).to_contain_text("两人的修改都已保存")
    expect(page.get_by_label(re.compile("^(分类号|子字段 690)$")).first).to_have_value(
        re.compile("J8")
    )
    expect(box).to_be_focused()

    make.say(supervisor, record, "210 ##$a广州$c粤剧院", "300 ##$a油印本")
    box.fill(typed.format("顺德"))
    expect(page.locator(".clashes tbody tr")).to_have_text(["210$a顺德广州"])
    click(page, "仍保存我的内容")
    is_now(page, "saved")
    assert said(record, "2", "3", "6")[1:] == [
        "210 ##$a顺德$c粤剧院",
        "300 ##$a油印本",
        "690 ##$aJ8$v5",
    ]


def test_a_scan_is_never_saved_and_an_approved_record_is_locked(sit_down, cataloguer, supervisor):
    record, other = make.submitted(cataloguer), make.dossier(cataloguer, "佛山秋色")
    page = sit_down(cataloguer)
    wire = Wire(page)
    page.goto(f"/records/{record.pk}/form/")
    review.approve(actor=supervisor, version=record.pending)
    page.get_by_label("其他题名信息").first.fill("手抄本")
    expect(page.locator("#conflict")).to_contain_text("尚未保存")
    assert make.fresh(record).state == "approved"
    click(page, "放弃")
    expect(page.get_by_label("其他题名信息")).to_be_disabled()
    expect(page.get_by_label("其他题名信息")).to_have_value("")

    page.wait_for_load_state()
    click(page, "修订记录")
    expect(page.get_by_label("其他题名信息")).to_be_focused()
    page.keyboard.insert_text("油印本")
    scan(page, other.number)
    page.wait_for_url(f"**{other.get_absolute_url()}")
    assert said(record, "200") == ["200 1#$e油印本"]
    assert not any(
        "JZ" in value for sent in wire.sent for value in parse_qs(sent).get("other_titles", ())
    )
