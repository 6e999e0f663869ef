from playwright.sync_api import expect

from tests import make
from tests.browser.conftest import click, type_row


def test_an_expert_works_from_the_keyboard_and_picks_codes(sit_down, cataloguer):
    record = make.record(cataloguer)
    page = sit_down(cataloguer)
    page.goto(f"/records/{record.pk}/fields/")
    preview = page.locator("#preview")
    page.get_by_label("子字段 690").press("Enter")
    type_row(page, "606", "0#")
    page.keyboard.insert_text("$a粤剧$x剧本")
    expect(preview).to_contain_text("$a粤剧$x剧本")

    page.get_by_label("子字段 100").focus()
    page.locator("#field-help [data-start='17']").select_option("k")
    expect(preview).to_contain_text("km#y0chiy")

    page.get_by_label("子字段 215").fill("$a9卷")
    expect(page.get_by_label("子字段 215").locator("..").locator("p.error")).to_contain_text(
        "取自卷内资料"
    )
    expect(page.get_by_label("子字段 215")).to_have_value("$a9卷")
    page.get_by_label("子字段 215").fill("$c图")
    click(page, "编目向导", "link")
    expect(preview).to_contain_text("$a1卷(33页)$c图$d31cm")


def test_a_finding_is_fixed_with_one_click(sit_down, cataloguer):
    record = make.record(cataloguer, class_number="I23665")
    page = sit_down(cataloguer)
    page.goto(f"/records/{record.pk}/fields/")
    page.locator(".findings").get_by_role("button", name="I236.65").click()
    expect(page.get_by_label("子字段 690")).to_have_value("$aI236.65$v5")


def test_a_picked_class_replaces_the_one_in_hand_unless_it_is_added(sit_down, cataloguer):
    record = make.submitted(cataloguer, class_number="J8")
    page = sit_down(cataloguer)
    page.goto(f"/records/{record.pk}/form/class/")
    page.locator("[data-class='I236.65']:not([data-adds])").first.click()
    expect(page.locator("#preview")).to_contain_text("$fI236.65/2227")
    assert make.fresh(record).said.values("690", "a") == ["I236.65"]
    page.get_by_label("查找或浏览分类表").fill("K29")
    page.locator("[data-class='K29'][data-adds]").first.click()
    expect(page.locator("#preview")).to_contain_text("$aK29$v5")
    page.locator("[name=classes]").nth(1).click()
    page.locator("[data-class^='K29']:not([data-adds], [data-class='K29'])").first.click()
    expect(page.locator("#preview")).not_to_contain_text("$aK29$v5")
    first, second = make.fresh(record).said.values("690", "a")
    assert (first, second[:3]) == ("I236.65", "K29")


def test_a_proposal_is_corrected_and_a_reading_chosen(sit_down, cataloguer):
    record = make.record(cataloguer)
    page = sit_down(cataloguer)
    page.goto(f"/records/{record.pk}/form/responsibility/")
    preview = page.locator("#preview")
    page.get_by_label("责任说明", exact=True).fill("何长明编")
    expect(preview).to_contain_text("$a何长明$9he chang ming$4编")
    click(page, "zhang")
    expect(preview).to_contain_text("$9he zhang ming")
    page.get_by_label("责任方式").first.fill("主编")
    page.get_by_label("名称", exact=True).nth(1).fill("区志明")
    expect(preview).to_contain_text("$a区志明$9ou zhi ming")
    expect(preview).to_contain_text("$9he zhang ming$4主编")


def test_leaving_a_review_with_comments_asks_first_and_deciding_does_not(
    sit_down, cataloguer, supervisor
):
    url = f"/review/{make.submitted(cataloguer).pending_id}/"
    page, asked = sit_down(supervisor), []
    page.on("dialog", lambda dialog: asked.append(dialog.type))
    for key in ("Alt+n", "Alt+r"):
        page.goto(url)
        page.locator("[name=comment]").click()
        page.keyboard.type("check")
        page.keyboard.press(key)
        page.wait_for_url("**/review/")
    assert asked == ["beforeunload"]


def test_a_removed_field_comes_back_and_the_title_cannot_be_removed(sit_down, cataloguer):
    record = make.record(cataloguer, "200 1#$f马洪林编", "300 ##$a内部资料")
    page = sit_down(cataloguer)
    page.goto(f"/records/{record.pk}/fields/")
    for tag in ("200", "300"):
        page.get_by_label(f"子字段 {tag}").press("Control+Delete")
    expect(page.locator("#preview")).not_to_contain_text("内部资料")
    expect(page.locator("#preview")).to_contain_text("$f马洪林编")
    click(page, "恢复删除的字段")
    expect(page.locator("#preview")).to_contain_text("内部资料")
