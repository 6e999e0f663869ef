from io import BytesIO

import pymarc
from playwright.sync_api import expect

from catalog.models import Record
from dossiers.services import libraries
from tests import make
from tests.browser.conftest import click, titles, type_row


def next_step(page, heading):
    page.keyboard.press("Control+Enter")
    expect(page.locator("#steps [aria-current]")).to_contain_text(heading)


def test_five_clicks_and_six_page_loads_from_new_dossier_to_submitted(sit_down, cataloguer):
    """The browser counts: all but typing in a box is a click, and the cover is a page."""
    page, clicks, loads = sit_down(cataloguer), [], []
    page.expose_function("clicked", clicks.append)
    counting = """addEventListener("click", ({ isTrusted, detail, target }) => {
        const isEnterInABox = !detail && document.activeElement.matches("[type=text]");
        if (isTrusted && !isEnterInABox) clicked(target.textContent);
    }, true)"""
    page.add_init_script(counting)
    page.evaluate(counting)

    page.on("domcontentloaded", lambda page: loads.append(page.url))
    page.on("download", lambda cover: loads.append(cover.url))
    click(page, "新建卷宗", "link")
    expect(page.get_by_label("卷宗题名")).to_be_focused()
    type_row(page, "佛山粤剧剧本")
    expect(page.get_by_label("资料题名")).to_be_focused()
    page.wait_for_load_state()
    for item in make.PLAYS:
        type_row(page, *item)
    expect(titles(page)).to_have_count(3)
    click(page, "定卷…", "link")
    click(page, "定卷并编目")
    expect(page.get_by_label("其他题名信息")).to_be_focused()
    page.keyboard.insert_text("1983-1990")
    next_step(page, "责任者")
    page.keyboard.insert_text("马洪林，何康乐编")
    next_step(page, "出版发行")
    type_row(page, "佛山", "", "", "", "1983至1990年")
    click(page, "I236.65")
    with page.expect_download() as download:
        click(page, "提交并打印封面")

    [cover] = make.pdf_pages(download.value.path().read_bytes())
    assert all(printed in cover for printed in ("佛山粤剧剧本", "22-33", "I236.65", "1983-1990"))
    record = Record.objects.get()
    assert record.pending.marc.first("210", "d") == "1983-1990"
    assert record.call_number == "I236.65/7734"
    assert not record.dossier.volumes.get().cover_is_due
    assert (len(clicks), len(loads)) == (5, 6), (clicks, loads)


def test_from_loose_items_to_an_approved_record(sit_down, cataloguer, supervisor):
    page = sit_down(cataloguer)
    click(page, "新建卷宗", "link")
    page.get_by_label("卷宗题名").fill("佛山粤剧剧本")
    page.keyboard.press("Enter")
    expect(page.get_by_label("资料题名")).to_be_focused()
    for count, item in enumerate(make.PLAYS, 1):
        type_row(page, *item)
        expect(titles(page)).to_have_count(count)
    expect(titles(page)).to_have_text(["柜中缘", "姑嫂游春", "抢伞"])
    type_row(page, "太长的剧本", "", 48)
    expect(page.locator("#outbox")).to_contain_text("只剩 47 页")
    click(page, "不要这一行")

    click(page, "定卷…", "link")
    click(page, "确认定卷")
    with page.expect_download() as download:
        click(page, "打印封面")
    [cover] = make.pdf_pages(download.value.path().read_bytes())
    for printed in ("佛山粤剧剧本", "柜中缘", "1-20", "22-33"):
        assert printed in cover

    page.get_by_label("补充资料的题名").focus()
    type_row(page, "阿福卖灯", "", 4)
    page.get_by_role("button", name="确认补充").dblclick()
    expect(titles(page)).to_have_text(["柜中缘", "姑嫂游春", "抢伞", "阿福卖灯"])
    expect(page.locator("#side .line span")).to_have_text(["4", "阿福卖灯", "34-37"])
    click(page, "已手写")

    click(page, "去编目", "link")
    preview = page.locator("#preview")
    page.get_by_label("其他题名信息").fill("1983-1990")
    expect(preview).to_contain_text("$e1983-1990")
    next_step(page, "责任者")
    page.get_by_label("责任说明", exact=True).fill("马洪林，何康乐编")
    expect(page.get_by_label("名称").nth(1)).to_have_value("何康乐")
    next_step(page, "出版发行")
    page.get_by_label("出版地", exact=True).fill("佛山")
    page.get_by_label("出版日期").fill("1983至1990年")
    next_step(page, "附注")
    page.get_by_label("附注", exact=True).first.fill("内部资料")
    next_step(page, "分类")
    page.get_by_label("查找或浏览分类表").fill("广东 地方剧")
    click(page, "I236.65")
    expect(preview).to_contain_text("$fI236.65/7734")
    page.locator("#steps").get_by_text("检查并提交").click()
    click(page, "提交审校")
    expect(page.get_by_role("status")).to_contain_text("I236.65/7734")

    desk = sit_down(supervisor)
    click(desk, "佛山粤剧剧本", "link")
    desk.wait_for_load_state()
    desk.keyboard.press("Alt+a")
    expect(desk.get_by_role("status")).to_contain_text("已通过")
    click(desk, "导出", "link")
    click(desk, "导出")
    with desk.expect_download() as download:
        click(desk, "下载", "link")
    [record] = pymarc.MARCReader(BytesIO(download.value.path().read_bytes()), force_utf8=True)
    assert record["200"].get_subfields("a", "e", "f") == [
        "佛山粤剧剧本",
        "1983-1990",
        "马洪林，何康乐编",
    ]
    assert record["210"].get_subfields("a", "c", "d") == ["佛山", "[出版者不详]", "1983-1990"]
    assert record["215"].get_subfields("a", "d") == ["1卷(37页)", "31cm"]
    assert [field["a"] for field in record.get_fields("300")] == [
        "内部资料",
        "柜中缘 / 吴建邦编剧. 姑嫂游春 / 刘汉鼎编剧. 抢伞 / 谭青霜编剧. 阿福卖灯",
    ]
    assert record["905"]["f"] == "I236.65/7734"


def test_return_correction_approval_and_a_later_addition(sit_down, cataloguer, supervisor):
    record = make.submitted(cataloguer, class_number="J8")
    reviewer, page = sit_down(supervisor), sit_down(cataloguer)
    click(reviewer, "佛山粤剧剧本", "link")
    expect(reviewer.locator(".commented tr", has_text="$aJ8$v5")).to_contain_text("戏剧")
    call_number = reviewer.locator(".commented tr", has_text="$fJ8/")
    expect(call_number).to_be_in_viewport(ratio=1)
    verdict = reviewer.locator(".verdict").bounding_box()
    assert verdict["y"] + verdict["height"] < call_number.bounding_box()["y"]
    reviewer.get_by_text("$aJ8$v5").click()
    reviewer.keyboard.insert_text("剧本入 I236.65")
    reviewer.keyboard.press("Alt+r")
    expect(reviewer.get_by_role("status")).to_contain_text("已退回")

    page.reload()
    expect(page.locator(".urgent")).to_contain_text("剧本入 I236.65")
    page.locator(".urgent").get_by_role("link", name="佛山粤剧剧本").click()
    expect(page.get_by_label("分类号").first).to_be_focused()
    expect(page.get_by_label("分类号").first).to_be_in_viewport()
    expect(page.locator("[data-name=classes]")).to_contain_text("剧本入 I236.65")
    page.get_by_label("分类号").first.fill("I236.65")
    page.locator("#steps").get_by_text("检查并提交").click()
    click(page, "提交审校")
    expect(page.get_by_role("status")).to_contain_text("I236.65/2227")

    reviewer.reload()
    click(reviewer, "从最早的一条开始", "link")
    expect(reviewer.locator(".differences th")).to_have_text(["690", "905"])
    click(reviewer, "通过")
    expect(reviewer.get_by_role("status")).to_contain_text("已通过")

    page.reload()
    page.get_by_label("补充资料的题名").focus()
    type_row(page, "阿福卖灯", "", 4)
    click(page, "确认补充")
    expect(page.locator("#heading")).to_contain_text("待审校")
    record = Record.objects.get(pk=record.pk)
    assert record.released.marc.first("215", "a") == "1卷(33页)"
    reviewer.reload()
    reviewer.get_by_label("全选").check()
    click(reviewer, "通过所选记录")
    expect(reviewer.get_by_role("status")).to_contain_text("已通过 1 条")
    assert make.fresh(record).released.marc.first("215", "a") == "1卷(37页)"


def test_first_run_with_samples(sit_down):
    page = sit_down()
    link = f"/setup/{libraries.setup_token()}/"
    page.goto(link)
    for label, value in (("馆名", "示例馆"), ("馆代码", "SL"), ("管理员用户名", "admin")):
        page.get_by_label(label).fill(value)
    for box in page.locator("[type=password]").all():
        box.fill(make.PASSWORD)
    page.get_by_label("载入示例卷宗").check()
    click(page, "完成设置并登录")
    expect(page.locator(".urgent")).to_contain_text("示例")
    states = set(Record.objects.values_list("state", flat=True))
    assert states == {"unsealed", "draft", "submitted", "returned", "approved"}
    stranger = sit_down()
    stranger.goto(link)
    expect(stranger.get_by_role("heading", name="登录")).to_be_visible()
