from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from catalog.models import Record
from dossiers.services import dossiers
from tests import make
from tests.browser.conftest import click, drawn, sign_in, titles, type_row
from tests.catalog.exchange.test_exchange import bring


def at_dossier(sit_down, person, **options):
    dossier = make.dossier(person, **options)
    page = sit_down(person)
    page.goto(dossier.get_absolute_url())
    drawn(page)
    return page, dossier


def test_one_click_picks_another_reading_and_the_list_resorts(sit_down, cataloguer):
    page, _ = at_dossier(sit_down, cataloguer, items=[("长塘记", "", 1), ("抢伞", "", 1)])
    page.locator(".doubt.moving").get_by_role("button", name="zhang").click()
    expect(titles(page)).to_have_text(["抢伞", "长塘记"])
    expect(page.locator(".doubt")).to_have_count(0)


def test_a_character_with_no_reading_asks_for_one(sit_down, cataloguer):
    page, _ = at_dossier(sit_down, cataloguer, items=[("𨋢房图", "", 1), ("抢伞", "", 1)])
    click(page, "怎么读")
    page.get_by_placeholder("读音").fill("li")
    click(page, "改用此音")
    expect(titles(page)).to_have_text(["𨋢房图", "抢伞"])
    page.get_by_placeholder("其中的一个词").fill("𨋢房")
    click(page, "按此读音存入词库")
    expect(page.locator("#dialog")).to_contain_text("房 li fang")


def test_rows_pasted_into_the_title_box_are_previewed(sit_down, cataloguer):
    page, _ = at_dossier(sit_down, cataloguer, items=[])
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("rows => navigator.clipboard.writeText(rows)", "乙\t50页\n甲\t４０\n")
    page.keyboard.press("Control+v")
    click(page, "全部录入")
    click(page, "另起一卷")
    expect(titles(page)).to_have_text(["甲", "乙"])
    expect(page.locator("#contents h2")).to_have_text(["第 1 卷", "第 2 卷"])
    expect(page.locator("#dialog")).to_be_hidden()


def test_an_item_is_changed_and_removed_in_its_dialog(sit_down, cataloguer):
    page, _ = at_dossier(sit_down, cataloguer)
    click(page, "修改")
    page.locator("#dialog").get_by_label("题名", exact=True).fill("窑变")
    page.keyboard.press("Enter")
    expect(titles(page)).to_have_text(["姑嫂游春", "抢伞", "窑变"])
    click(page, "修改")
    click(page, "删除")
    expect(titles(page)).to_have_text(["抢伞", "窑变"])


def test_enter_waits_for_an_input_method(sit_down, cataloguer):
    page, _ = at_dossier(sit_down, cataloguer)
    title = page.get_by_label("资料题名")
    title.dispatch_event("keydown", {"key": "Enter", "isComposing": True})
    expect(title).to_be_focused()
    title.dispatch_event("keydown", {"key": "Enter"})
    expect(page.get_by_label("责任者（可不填）")).to_be_focused()


def test_live_search_waits_for_an_input_method(sit_down, cataloguer):
    make.dossier(cataloguer)
    page = sit_down(cataloguer)
    page.goto("/search/")
    page.clock.install()
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    keyboard = page.context.new_cdp_session(page)
    composing = {"text": "qiang", "selectionStart": 5, "selectionEnd": 5}
    keyboard.send("Input.imeSetComposition", composing)
    page.clock.run_for(2000)
    keyboard.send("Input.insertText", {"text": "抢伞"})
    expect(page.locator(".hit")).to_contain_text("第 1 卷 第 3 号 第 22-33 页")
    assert not [url for url in asked if "qiang" in url]
    assert page.url.endswith("?q=%E6%8A%A2%E4%BC%9E&sort=date")


def test_the_next_item_can_be_typed_before_the_last_is_answered(sit_down, cataloguer):
    page, _ = at_dossier(sit_down, cataloguer, items=[])
    held = []
    page.route("**/items/", lambda route: held.append(route), times=1)
    with page.expect_request("**/items/"):
        type_row(page, "抢伞", "谭青霜编剧", 12)
    page.keyboard.insert_text("柜中")
    while not held:
        page.wait_for_timeout(50)
    held[0].continue_()
    expect(titles(page)).to_have_text(["抢伞"])
    type_row(page, "缘", "", 20)
    expect(titles(page)).to_have_text(["柜中缘", "抢伞"])
    expect(page.locator("#contents")).not_to_contain_text("柜中缘 谭青霜")


def test_a_row_outlives_a_dropped_network_and_an_expired_sign_in(sit_down, cataloguer):
    page, _ = at_dossier(sit_down, cataloguer, items=[])
    page.context.set_offline(True)
    type_row(page, "抢伞", "", 12)
    expect(page.get_by_text("连接不上服务器")).to_be_visible()
    page.context.set_offline(False)
    Session.objects.all().delete()
    page.get_by_role("button", name="录入", exact=True).click()
    expect(page.get_by_text("登录已过期")).to_be_visible()
    sign_in(page.context.new_page(), cataloguer)
    page.get_by_role("button", name="录入", exact=True).click()
    expect(titles(page)).to_have_text(["抢伞"])
    expect(page.locator("#trouble")).to_be_hidden()


def test_a_whole_form_outlives_an_expired_sign_in(sit_down, cataloguer):
    page = sit_down(cataloguer)
    page.goto("/dossiers/new/")
    page.get_by_label("卷宗题名").fill("佛山秋色")
    Session.objects.all().delete()
    page.keyboard.press("Enter")
    expect(page.get_by_text("登录已过期")).to_be_visible()
    sign_in(page.context.new_page(), cataloguer)
    click(page, "建立卷宗，开始录入")
    expect(page.get_by_role("heading", name="佛山秋色")).to_be_visible()


def test_a_row_typed_after_a_colleague_sealed_becomes_an_addition(sit_down, cataloguer, supervisor):
    page, dossier = at_dossier(sit_down, cataloguer)
    dossiers.seal_dossier(actor=supervisor, dossier=dossier)
    type_row(page, "阿福卖灯", "", 4)
    expect(page.locator("#feedback")).to_contain_text("已定卷")
    click(page, "确认补充")
    expect(titles(page).last).to_have_text("阿福卖灯")


def test_a_spreadsheet_is_previewed_and_then_imported(sit_down, cataloguer):
    page = sit_down(cataloguer)
    page.goto("/import/")
    page.get_by_label("表格文件").set_input_files(make.SHEETS / "merged.xlsx")
    click(page, "预览")
    expect(page.get_by_role("heading", name="2 个卷宗，7 件资料")).to_be_visible()
    assert not cataloguer.library.dossiers.exists()
    click(page, "确认导入")
    expect(page.get_by_role("status")).to_contain_text("已导入 2 个卷宗")


def test_the_reading_goes_to_the_character_that_was_clicked(sit_down, cataloguer):
    page, dossier = at_dossier(sit_down, cataloguer, items=[("𨋢和𠮶", "", 1)])
    for clicked, syllable in (("𨋢", "li"), ("𠮶", "ge")):
        click(page, f"“{clicked}”怎么读")
        expect(page.get_by_placeholder("读音")).to_be_focused()
        type_row(page, syllable)
        expect(page.locator("#dialog .characters")).to_contain_text(syllable)
        expect(page.get_by_placeholder("读音")).to_be_focused()
        page.keyboard.press("Escape")
    assert dossier.items.get().syllables == ["li", "he", "ge"]


def test_pasted_rows_outlive_their_dialog_until_they_are_entered(sit_down, cataloguer):
    page, _ = at_dossier(sit_down, cataloguer, items=[])
    rows = page.locator("#dialog textarea")
    click(page, "粘贴清单")
    rows.fill("抢伞 12")
    page.keyboard.press("Escape")
    click(page, "粘贴清单")
    expect(page.locator("#dialog")).to_be_visible()
    expect(rows).to_have_value("抢伞 12")
    click(page, "全部录入")
    expect(titles(page)).to_have_text(["抢伞"])
    click(page, "粘贴清单")
    expect(page.locator("#dialog")).to_be_visible()
    expect(rows).to_have_value("")


def test_a_scan_replaces_the_words_in_the_search_box(sit_down, cataloguer):
    page, dossier = at_dossier(sit_down, cataloguer)
    page.goto("/search/?q=1983")
    type_row(page, dossier.number)
    expect(titles(page)).to_have_count(3)


def test_export_offers_only_what_the_format_has(sit_down, cataloguer):
    page = sit_down(cataloguer)
    page.goto("/export/")
    expect(page.locator("[name=line_breaks]")).to_be_visible()
    page.locator("[name=format]").select_option("xlsx")
    expect(page.locator("[name=line_breaks]")).to_be_hidden()
    expect(page.locator("[name=encoding]")).to_be_hidden()


def test_leaf_counts_are_typed_down_the_column_without_sealing(sit_down, cataloguer):
    bring(cataloguer)
    page = sit_down(cataloguer)
    page.goto(f"{Record.objects.get().get_absolute_url()}dossier/")
    page.locator("[name=form-0-leaves]").focus()
    type_row(page, 12, 21, "", "")
    expect(page.locator("[name=form-1-leaves]")).to_have_value("21")
    expect(page.locator("[name=form-2-leaves]")).to_be_focused()
