import re

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from catalog.services.sorting import proposing
from dossiers.models import Dossier
from dossiers.services import unsorted
from tests import make
from tests.browser.conftest import click, type_row
from tests.catalog.services.sorting.tables import BOATS, GENEALOGIES, LONER, enter, layout


def group(page, title):
    return page.get_by_role("region", name=title, exact=True)


def holds(page, title, count):
    expect(group(page, title).locator("[data-tick]")).to_have_count(count)


def tick(page, title):
    return page.get_by_role("checkbox", name=title, exact=True)


def drag(page, source, target):
    """A browser starts a drag only after some movement, and needs a move over the target too."""
    source.hover()
    page.mouse.down()
    box = source.bounding_box()
    page.mouse.move(box["x"] + box["width"] + 20, box["y"] + box["height"] / 2, steps=3)
    target.hover()
    target.hover(position={"x": 3, "y": 3})
    page.mouse.up()


def downloaded(page, button):
    click(page, button)
    address = page.get_by_role("link", name="下载", exact=True).get_attribute("href")
    return ["".join(each.split()) for each in make.pdf_pages(page.request.get(address).body())]


def faults(page):
    found = [each["id"] for each in Axe().run(page).response["violations"]]
    return found + ["too wide"] * page.evaluate("document.documentElement.scrollWidth > innerWidth")


def test_sending_a_pasted_list_does_not_ask_before_leaving(sit_down, cataloguer):
    page, asked = sit_down(cataloguer), []
    page.on("dialog", lambda dialog: asked.append(dialog.type))
    page.goto("/table/")
    page.get_by_role("button", name="粘贴清单").first.click()
    page.locator("#pasted").press_sequentially("抢伞 12")
    with page.expect_navigation():
        page.get_by_role("button", name="预览").click()
    assert asked == []


def test_a_box_goes_from_upload_to_printed_covers(sit_down, cataloguer, samples):
    page = sit_down(cataloguer)
    page.goto("/table/")
    click(page, "上传清单", "link")
    page.locator("[type=file]").set_input_files(samples / "trials" / "box" / "box.csv")
    click(page, "预览")
    click(page, "放到整理台")
    click(page, "去整理台", "link")
    holds(page, "未归组", 130)
    click(page, "建议分组")

    holds(page, "佛山粤剧戏单", 9)
    group(page, "佛山粤剧戏单").get_by_role("button", name="合并…").click()
    page.get_by_label("并入哪一组").select_option(label="佛山粤剧剧本")
    page.get_by_role("button", name="合并", exact=True).click()
    expect(group(page, "佛山粤剧戏单")).to_have_count(0)

    for title in ("顺德龙江黄氏世系表", "三水陆氏族谱节录"):
        tick(page, title).check()
    click(page, "另成一组")
    split = page.locator(".group", has=tick(page, "三水陆氏族谱节录"))
    expect(split.locator("[data-tick]")).to_have_count(2)
    split.get_by_role("button", name="题名与分类").click()
    page.get_by_label("卷宗题名").fill("四乡族谱")
    page.keyboard.press("Enter")
    holds(page, "四乡族谱", 2)

    click(page, "全部采纳")
    expect(page.locator(".group")).to_have_count(1)
    picking = "".join(downloaded(page, "打印拣选单"))
    assert re.search("四乡族谱.*?1[0-9]+三水陆氏族谱节录1-2□22顺德龙江黄氏世系表3-4□", picking)
    page.goto("/table/")
    covers = downloaded(page, "打印封面")
    [renamed] = [cover for cover in covers if "四乡族谱" in cover]
    assert "顺德龙江黄氏世系表" in renamed
    merged = "".join(cover for cover in covers if "佛山粤剧剧本" in cover)
    assert "抢伞" in merged
    assert "《帝女花》戏单" in merged
    assert len(covers) == sum(each.volumes.count() for each in Dossier.objects.all())


def test_sorting_by_keyboard_and_by_dragging(sit_down, cataloguer):
    plays = make.dossier(cataloguer, sealed=True)
    enter(cataloguer, *BOATS, *GENEALOGIES, box="陈宅")
    unsorted.enter_unsorted(actor=cataloguer, items=[make.text("秋江别", 3, "谭青霜编剧")])
    proposing.propose(actor=cataloguer)
    page = sit_down(cataloguer)
    page.goto("/table/")
    expect(page.get_by_role("button", name="录入", exact=True)).to_be_enabled()
    page.locator("#entry-title").focus()
    type_row(page, LONER, "", 2)
    expect(page.locator(".slip-number")).to_have_text("9")
    holds(page, "未归组", 1)
    assert faults(page) == []

    for key in ("Alt+l", "Shift+ArrowDown", "Alt+u"):
        page.keyboard.press(key)
    holds(page, "未归组", 3)
    expect(tick(page, BOATS[2])).to_be_focused()
    page.keyboard.press("Alt+m")
    page.get_by_label("移到某一组").select_option(label="佛山族谱")
    page.keyboard.press("Enter")
    holds(page, "佛山族谱", 4)
    expect(tick(page, BOATS[3])).to_be_focused()
    page.keyboard.press("Alt+r")
    second = page.locator(".suggested .suggestion > button").nth(1)
    chosen = second.inner_text()
    second.click()
    assert faults(page) == []
    page.keyboard.press("Enter")
    expect(group(page, "佛山龙舟资料").locator("b.code")).to_have_text(chosen)

    index = page.get_by_role("navigation", name="整理台上的各组")
    drag(page, page.get_by_text(BOATS[2], exact=True), index.get_by_text("未归组"))
    holds(page, "未归组", 4)
    drag(page, group(page, "佛山龙舟资料").locator("h2"), index.get_by_text("佛山族谱"))
    holds(page, "佛山族谱", 4)
    assert layout(cataloguer)["佛山族谱"] == [BOATS[3], *GENEALOGIES]

    group(page, plays.title).get_by_role("button").last.focus()
    page.keyboard.press("Alt+a")
    expect(page.locator("#dialog .line")).to_contain_text("34-36")
    assert plays.items.count() == 3
    page.locator("#dialog .primary").click()
    expect(group(page, plays.title)).to_have_count(0)
    assert make.listed(plays)[0][-1] == (4, "秋江别", "34-36")

    page.get_by_role("searchbox", name="筛选资料").fill("jiapu")
    expect(page.locator("[data-tick]")).to_have_count(1)
    page.set_viewport_size({"width": 390, "height": 800})
    assert faults(page) == []
