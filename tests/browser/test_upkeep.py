from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from catalog.exchange import record_import
from catalog.models import Record
from tests import make
from tests.browser.conftest import click

ELSEWHERE = """001 X1
200 1#$a佛山市石湾区文化站历年群众文艺活动资料汇编
215 ##$a2卷(93页)$d30cm
300 ##$a抢伞 / 谭青霜编剧. 柜中缘 / 吴建邦编剧"""


def look_at(page, name):
    """At both widths, nothing overflows; and axe finds nothing."""
    for width in (390, 1366):
        page.set_viewport_size({"width": width, "height": 768})
        assert not page.evaluate("document.documentElement.scrollWidth > innerWidth"), name
    assert [each["id"] for each in Axe().run(page).response["violations"]] == [], name


def test_two_headings_are_merged_and_their_record_goes_to_review(sit_down, cataloguer, supervisor):
    make.submitted(cataloguer, "711 02$a佛山市文化局$4编", "701 #0$a马洪林$4编", title="文化简报")
    record = make.approved(cataloguer, supervisor, "711 02$a市文化局$4编")
    page = sit_down(supervisor)
    page.goto("/names/")
    click(page, "佛山市文化局", "link")
    look_at(page, "name")
    page.get_by_role("listitem").get_by_role("button", name="并入本标目").click()
    expect(page.get_by_text("还有 1 条记录用这种写法")).to_be_visible()
    click(page, "名称表", "link")
    expect(page.get_by_role("cell", name="市文化局", exact=True)).to_be_visible()
    look_at(page, "names")
    click(page, "待更正记录", "link")
    expect(page.locator("ins").first).to_have_text("佛山")
    look_at(page, "corrections")
    page.get_by_label(record.title).check()
    click(page, "提交勾选的记录")
    expect(page.get_by_text("已提交审校 1 条")).to_be_visible()
    assert make.fresh(record).pending.marc.first("711", "a") == "佛山市文化局"


def test_a_record_is_found_on_a_phone_and_its_leaves_are_totalled(sit_down, cataloguer):
    make.submitted(cataloguer, "200 1#$f马洪林编", "210 ##$d1983")
    record_import.import_records(actor=cataloguer, name="x", data=ELSEWHERE.encode())
    page = sit_down(cataloguer)
    page.goto("/search/?q=抢伞")
    look_at(page, "search")
    page.set_viewport_size({"width": 390, "height": 768})
    title = page.get_by_role("link", name="石湾区").bounding_box()
    assert title["width"] > 250
    assert title["height"] < 60

    page.goto(f"{Record.objects.get(dossier=None).get_absolute_url()}dossier/")
    total = page.locator("#running-total")
    page.fill("[name=form-0-leaves]", "６０")
    expect(total).to_have_text("第 1 卷：60 / 80 页 · 还有 1 件未填页数")
    page.fill("[name=form-1-leaves]", "33")
    expect(total.locator(".error")).to_have_text("第 1 卷：93 / 80 页")
    page.fill("[name=form-1-volume]", "2")
    expect(total).to_have_text("第 1 卷：60 / 80 页 · 第 2 卷：33 / 80 页 · 共 93 页")
    look_at(page, "adopt")
