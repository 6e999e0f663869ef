from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from dossiers.services import items, unsorted
from tests import make
from tests.browser.conftest import click, titles, type_row
from tests.browser.test_desk import at_dossier


def assert_accessible(page):
    violations = Axe().run(page).response["violations"]
    assert [(each["id"], each["nodes"][0]["html"]) for each in violations] == []


def test_readings_and_a_colleagues_change_leave_what_was_typed(sit_down, cataloguer, supervisor):
    page, dossier = at_dossier(sit_down, cataloguer, items=[("第10期银行月报", "", 2)])
    dialog, item = page.locator("#dialog"), dossier.items.get()
    page.get_by_text("di 10 qi yin hang yue bao").click()
    dialog.get_by_label("责任者").fill("佛山分行编")
    dialog.locator("summary").click()
    dialog.get_by_placeholder("其中的一个词").fill("银行")
    dialog.get_by_role("button", name="xing", exact=True).click()
    expect(page.locator("#contents")).to_contain_text("yin xing yue bao")
    expect(dialog.get_by_placeholder("其中的一个词")).to_have_value("银行")
    assert_accessible(page)

    items.change_item(actor=supervisor, item=item, text=make.text(item.title, 7))
    dialog.get_by_label("责任者").press("Enter")
    expect(dialog).to_be_hidden()
    item = make.fresh(item)
    assert (item.responsibility, item.leaves, item.syllables[5]) == ("佛山分行编", 7, "xing")

    page.get_by_label("资料题名").focus()
    type_row(page, "长短", "", "")
    expect(titles(page)).to_have_count(2)
    page.keyboard.press("Alt+p")
    expect(dialog.get_by_role("button", name="chang")).to_be_focused()
    page.keyboard.press(
        "Tab" if dialog.locator(".character button").first.inner_text() == "chang" else "ArrowLeft"
    )
    page.keyboard.press("Enter")
    expect(titles(page).last).to_have_text("长短")


def test_items_are_pointed_out_moved_split_off_and_divided(sit_down, cataloguer):
    other = make.dossier(cataloguer, "别的卷宗")
    unsorted.enter_unsorted(actor=cataloguer, items=[make.text("抢伞")])
    page, dossier = at_dossier(sit_down, cataloguer, items=[(t, "", 17) for t in "甲乙丙丁戊己庚"])
    page.keyboard.insert_text("《搶傘》")
    expect(page.locator("#same-items p")).to_contain_text(["整理台", "别的卷宗"])
    type_row(page, "", "", "")
    expect(page.locator("#same-items p")).to_have_count(0)
    expect(titles(page)).to_have_count(8)

    page.get_by_role("checkbox", name="甲").check()
    page.get_by_label("资料题名").focus()
    type_row(page, "丁", "", 1)
    expect(page.get_by_text("重复录入？")).to_have_count(2)
    page.get_by_role("checkbox", name="搶傘").check()
    expect(page.locator("#ticked output")).to_have_text("2")
    assert_accessible(page)
    click(page, "移到别的卷宗")
    page.locator("#dialog select").select_option(str(other.pk))
    page.get_by_role("button", name="移动", exact=True).click()
    expect(page.locator("#saved")).to_contain_text("别的卷宗")
    expect(page.locator("#ticked")).to_be_hidden()
    assert other.items.count() == 5

    page.get_by_role("checkbox", name="乙").check()
    click(page, "拆为新卷宗")
    expect(page.get_by_label("新卷宗的题名")).to_be_focused()
    type_row(page, "拆出来的")
    expect(page.locator("#saved")).to_contain_text("拆出来的")
    page.get_by_role("checkbox", name="丁").last.check()
    click(page, "放回整理台")
    expect(titles(page)).to_have_text(["丙", "丁", "庚", "己", "戊"])

    click(page, "选择本卷到哪一件为止")
    page.get_by_label("最均匀").check()
    assert_accessible(page)
    page.keyboard.press("Enter")
    expect(page.locator(".gauge").first).to_contain_text("34")
    assert [len(volume) for volume in make.listed(dossier)] == [2, 3]

    page.get_by_label("资料题名").press("/")
    expect(page.get_by_role("searchbox")).to_be_focused()
    with page.context.expect_page() as opened:
        click(page, "指南", "link")
    expect(opened.value.locator(":target")).to_have_text("逐件录入")
    assert_accessible(opened.value)
