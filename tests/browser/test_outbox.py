"""Typing blind, against a server that is slow, away or unwilling."""

import time

from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from dossiers.services import dossiers
from tests import make
from tests.browser.conftest import click, sign_in, titles, type_row
from tests.browser.test_desk import at_dossier

FIVE = [
    ("抢伞", "谭青霜编剧", 12),
    ("胡不归", "", 2),
    ("搜书院", "", ""),
    ("柜中缘", "", 20),
    ("阿福", "", 3),
]


def waiting(page):
    return page.locator("#outbox .typed")


def typed_order(dossier):
    return list(dossier.items.order_by("pk").values_list("title", "responsibility", "leaves"))


def first_of(page, held):
    while not held:
        page.wait_for_timeout(50)
    return held[0]


def answer_is_lost(route):
    route.fetch()
    route.abort()


def test_rows_go_in_order_and_once_through_delay_loss_reload_and_sign_in(sit_down, cataloguer):
    page, dossier = at_dossier(sit_down, cataloguer, items=[])
    held = []
    page.route("**/items/", lambda route: held.append(route), times=1)
    for row in FIVE:
        type_row(page, *row)
    page.keyboard.insert_text("半行")
    in_flight = first_of(page, held)
    expect(waiting(page)).to_have_text(
        ["抢伞　谭青霜编剧　12", "胡不归　2", "搜书院　1", "柜中缘　20", "阿福　3"]
    )

    page.route("**/items/", lambda route: route.fulfill(status=502, body="<h1>Bad gateway</h1>"))
    answer_is_lost(in_flight)
    expect(page.get_by_text("连接不上服务器")).to_be_visible()
    page.reload()
    expect(page.locator("#trouble [data-cause=failed]")).to_be_visible()
    expect(waiting(page)).to_have_count(5)
    expect(page.get_by_label("资料题名")).to_have_value("半行")

    Session.objects.all().delete()
    page.unroute("**/items/")
    expect(page.get_by_text("登录已过期")).to_be_visible()
    sign_in(page.context.new_page(), cataloguer)
    expect(titles(page)).to_have_count(5)
    expect(waiting(page)).to_have_count(0)
    expect(page.locator("#trouble")).to_be_hidden()
    expect(page.locator("#room")).to_have_text("第 1 卷还可放 42 页")
    assert typed_order(dossier) == [(title, by, leaves or 1) for title, by, leaves in FIVE]


def test_an_outbox_is_one_persons_and_one_dossiers_in_any_tab(sit_down, cataloguer, supervisor):
    page, dossier = at_dossier(sit_down, cataloguer, items=[("甲", "", 1)])
    other, url = make.dossier(cataloguer, "别的", items=[]), dossier.get_absolute_url()
    page.context.route("**/items/", lambda route: route.abort())
    tab = page.context.new_page()
    tab.goto(url)
    for at, row in zip((page, tab, page), FIVE, strict=False):
        at.get_by_label("资料题名").focus()
        type_row(at, *row)
    expect(waiting(tab)).to_have_count(3)

    tab.goto(other.get_absolute_url())
    expect(tab.locator("#unsent li")).to_have_count(3)
    expect(waiting(tab)).to_have_count(0)
    tab.goto(f"{url}seal/")
    expect(tab.get_by_role("button", name="确认定卷")).to_be_disabled()

    sign_in(tab, supervisor)
    tab.goto(url)
    page.context.unroute("**/items/")
    expect(page.get_by_text("登录已过期")).to_be_visible()
    expect(tab.locator("#outbox li, #unsent li")).to_have_count(0)
    assert dossier.items.count() == 1

    sign_in(tab, cataloguer)
    tab.goto(url)
    for each in (page, tab):
        expect(titles(each)).to_have_count(4)
    assert [title for title, *_ in typed_order(dossier)] == ["甲", "抢伞", "胡不归", "搜书院"]
    assert not other.items.exists()


def test_refused_rows_wait_to_be_corrected_and_never_take_the_focus(sit_down, cataloguer):
    page, dossier = at_dossier(sit_down, cataloguer, items=[("甲", "", 70)])
    type_row(page, "乙", "", "两三")
    expect(page.locator("#outbox [aria-invalid]")).to_have_value("两三")
    type_row(page, "丙", "", 9)
    type_row(page, "丁", "")
    for text in ("", "1983", "油印本"):
        page.keyboard.insert_text(text)
        page.keyboard.press("Enter" if text else "Tab")
    expect(waiting(page)).to_have_text(["丙　9", "丁　1　1983　油印本"])

    page.keyboard.press("Alt+k")
    page.keyboard.insert_text("2")
    page.reload()
    expect(page.get_by_label("待改的页数")).to_have_value("2")
    page.get_by_label("待改的页数").press("Enter")
    expect(page.locator("#feedback")).to_contain_text("只剩 8 页")
    type_row(page, "戊", "", "", "", "", "")
    assert dossier.volumes.count() == 1

    page.keyboard.press("Alt+y")
    expect(titles(page)).to_have_text(["丙", "丁", "甲", "戊", "乙"])
    expect(page.locator("#contents")).to_contain_text("1983　油印本")


def test_no_stray_key_or_click_adds_to_a_dossier_or_seals_it(sit_down, cataloguer):
    page, dossier = at_dossier(sit_down, cataloguer, items=[])
    type_row(page, "甲", "", 1)
    expect(titles(page)).to_have_count(1)
    held = []
    page.route("**/items/", lambda route: held.append(route), times=1)
    type_row(page, "乙", "", 1)
    click(page, "定卷…", "link")
    first_of(page, held).continue_()
    expect(page.get_by_text("第 2 件录入，排第 2")).to_be_visible()
    page.wait_for_load_state()
    type_row(page, "", "")
    page.keyboard.press("Control+Enter")
    page.get_by_role("button", name="确认定卷").focus()
    page.keyboard.type("bing 3\n")
    page.get_by_role("link", name="返回目录").click()
    expect(page.get_by_label("资料题名")).to_be_focused()
    assert not make.fresh(dossier).is_sealed

    dossiers.seal_dossier(actor=cataloguer, dossier=dossier)
    type_row(page, "丙", "", 1)
    expect(page.get_by_role("button", name="确认补充")).to_be_visible()
    type_row(page, "丁", "", 1, "", "", "")
    expect(waiting(page)).to_have_text(["丁　1"])
    assert dossier.items.count() == 2

    click(page, "确认补充")
    expect(page.locator("#outbox .line")).to_contain_text("丁")
    page.get_by_role("button", name="确认补充").dispatch_event("click", {"detail": 2})
    click(page, "不要这一行")
    page.reload()
    expect(titles(page)).to_have_text(["甲", "乙", "丙"])


def scan(page, text, seconds_a_key=0.01):
    """The keys carry their own times, so that a busy machine does not make a slow typist."""
    keyboard, start = page.context.new_cdp_session(page), time.time()
    for count, key in enumerate([*text, "Enter"]):
        event = {"key": key, "text": "\r" if key == "Enter" else key, "type": "keyDown"}
        keyboard.send(
            "Input.dispatchKeyEvent", event | {"timestamp": start + count * seconds_a_key}
        )


def test_a_scan_opens_its_dossier_from_anywhere_and_stays_in_no_box(sit_down, cataloguer):
    record = make.record(cataloguer, "200 1#$e原有")
    page, dossier = at_dossier(sit_down, cataloguer, title="秋色", items=[])
    heading = page.get_by_role("heading", level=1)
    type_row(page, "抢伞", "")
    page.keyboard.press("Tab")
    page.keyboard.press("Tab")
    scan(page, f"见{record.dossier.number}", seconds_a_key=0.25)
    expect(page.locator("#contents")).to_contain_text(f"见{record.dossier.number}")

    page.keyboard.insert_text("半行")
    page.keyboard.press("Control+a")
    scan(page, record.dossier.number)
    expect(heading).to_have_text("佛山粤剧剧本")
    page.wait_for_load_state()
    scan(page, dossier.number.lower())
    expect(heading).to_have_text("秋色")
    expect(page.get_by_label("资料题名")).to_have_value("半行")

    page.goto(f"{record.get_absolute_url()}form/title/")
    page.get_by_label("其他题名信息").first.fill("刚打的")
    scan(page, dossier.number)
    expect(heading).to_have_text("秋色")
    assert make.fresh(record).said.first("200", "e") == "刚打的"
    assert dossier.items.count() == 1
