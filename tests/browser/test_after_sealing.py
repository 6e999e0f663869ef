import os

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests import make
from tests.browser.conftest import click, titles

PILE = [("区家声粤曲选", "区家声撰曲", 12), ("长塘旧事", "", 20), ("东风", "", 1), ("抢伞", "", 3)]


def look(page, name):
    """No fault that axe knows, and nothing wider than a phone."""
    violations = Axe().run(page).response["violations"]
    assert [(each["id"], each["nodes"][0]["html"]) for each in violations] == []
    for width, height in ((390, 844), (1366, 768)):
        page.set_viewport_size({"width": width, "height": height})
        assert not page.evaluate("document.documentElement.scrollWidth > innerWidth")
        if folder := os.environ.get("JUANZONG_SCREENSHOTS"):
            page.screenshot(path=f"{folder}/{name}-{width}.png", full_page=True)


def test_from_a_wrong_order_in_review_to_deaccession_and_back(sit_down, cataloguer, supervisor):
    record = make.submitted(cataloguer, items=PILE)
    page = sit_down(supervisor)
    page.goto(f"/review/{record.pending_id}/")
    click(page, "更正读音并重排", "link")
    box = page.get_by_label("“长塘旧事”的读音")
    box.fill("zhang tang")
    expect(page.get_by_text("请为每个汉字写一个音节")).to_be_visible()
    click(page, "zhang tang jiu shi")
    expect(page.locator("#outcome")).to_contain_text("4 件资料的位置将改变")
    expect(page.get_by_text("请为每个汉字写一个音节")).to_be_hidden()
    box.press("Enter")
    page.get_by_role("button", name="重排", exact=True).click()
    expect(page.locator("#id_reason_error")).not_to_be_empty()
    expect(box).to_have_value("zhang tang jiu shi")
    look(page, "refile")
    page.get_by_label("原因").fill("长塘的长读 zhang")
    page.get_by_role("button", name="重排", exact=True).click()
    expect(page.locator("main .title")).to_have_text(["东风", "区家声粤曲选", "抢伞", "长塘旧事"])
    look(page, "refiled")
    click(page, "继续审校", "link")
    click(page, "通过")
    expect(page).not_to_have_url(f"/review/{record.pending_id + 1}/")

    page.goto(record.dossier.get_absolute_url())
    expect(page.get_by_role("link", name="重排")).to_have_count(0)
    page.locator("#contents tr", has_text="抢伞").get_by_role("button", name="更正").click()
    page.get_by_label("这件资料遗失了？").fill("清点时未见")
    look(page, "missing")
    click(page, "标为缺失")
    expect(page.locator("#contents tr", has_text="抢伞")).to_contain_text("缺")
    look(page, "sealed")

    click(page, "注销", "link")
    page.get_by_label("误定卷").check()
    look(page, "deaccession")
    page.get_by_role("button", name="注销", exact=True).click()
    expect(page.locator("#heading .badge")).to_have_text("已注销")
    expect(titles(page)).to_have_count(4)
    expect(page.locator("#contents").get_by_role("button")).to_have_count(0)
    look(page, "deaccessioned")
    page.goto("/reports/")
    expect(page.get_by_role("row", name=record.dossier.number)).to_contain_text("误定卷")
    look(page, "reports")

    page.goto(record.dossier.get_absolute_url())
    click(page, "撤销注销", "link")
    page.get_by_label("原因").fill("并非误定")
    look(page, "reinstate")
    click(page, "撤销注销")
    expect(page.locator("#heading .badge")).to_have_text("待审校")
