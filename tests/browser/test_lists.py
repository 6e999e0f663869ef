import subprocess

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests import make
from tests.browser.conftest import click, titles
from tests.dossiers.printing.test_covers import squeezed
from tests.dossiers.sheets.lists import FILES, document

COVER = [
    ["编号", "题名", "页码"],
    [1, "醉打金枝", "1-14"],
    [2, "拜月记", 15],
    [3, "平贵别窑", "16-24"],
    [""],
]


@pytest.fixture(params=["own", "trials"])
def lists(request, tmp_path):
    """A filing list and a cover, each with its dossier's title, its extent and its last line."""
    if request.param == "trials":
        folder = request.getfixturevalue("samples") / "trials" / "lists"
        return [
            (folder / "archival-filing-list.xls", "一九八三年春节花市文件", 13, "8-13"),
            (folder / "standard-cover.docx", "粤剧油印剧本", 33, "22-33"),
        ]
    (tmp_path / "封面.docx").write_bytes(document("粤剧折子戏剧本", COVER))
    return [
        (FILES / "filing-list.xls", "一九八五年中秋灯会文件", 14, "10-14"),
        (tmp_path / "封面.docx", "粤剧折子戏剧本", 24, "11-24"),
    ]


def assert_accessible(page):
    assert [each["id"] for each in Axe().run(page).response["violations"]] == []


def test_from_an_upload_to_a_cover_and_an_approved_record(sit_down, cataloguer, supervisor, lists):
    desk = sit_down(supervisor)
    for path, title, _leaves, last_pages in lists:
        page = sit_down(cataloguer)  # Leaving a page that printed may be what crashes Chromium.
        page.goto("/import/")
        page.get_by_label("表格文件").set_input_files(path)
        click(page, "预览")
        expect(page.get_by_role("heading", name=title)).to_be_visible()
        page.locator("[name=import]").click()
        click(page, title, "link")
        click(page, "定卷…", "link")
        click(page, "定卷并编目")
        page.get_by_label("分类号").first.fill("K892.1")
        with page.expect_download() as download, page.expect_response("**/print/*.pdf") as opened:
            click(page, "提交并打印封面")
        [cover] = map(squeezed, make.pdf_pages(download.value.path().read_bytes()))
        assert all(each in cover for each in (title, last_pages, "索书号：K892.1/"))
        assert opened.value.ok

        desk.goto("/")
        click(desk, title, "link")
        desk.wait_for_load_state()
        desk.keyboard.press("Alt+a")
        expect(desk.get_by_role("status")).to_contain_text("已通过")

    submitted, page = page.url, sit_down(cataloguer)
    page.goto(submitted)
    with page.expect_response("**/print/*.pdf"):
        click(page, "打印书标")
    expect(page.locator(".next")).to_contain_text("书标已生成")

    desk.goto("/export/")
    click(desk, "导出")
    with desk.expect_download() as download:
        click(desk, "下载", "link")
    dump = subprocess.run(["yaz-marcdump", download.value.path()], capture_output=True, text=True)
    assert (dump.returncode, dump.stderr) == (0, "")
    for _path, title, leaves, _pages in lists:
        assert f"$a {title} " in dump.stdout and f"$a 1卷({leaves}页)" in dump.stdout


def test_changing_a_column_pasting_and_checking_a_shelf(sit_down, cataloguer):
    for number in ("F4", "I2", "J8", "K2"):
        make.submitted(cataloguer, class_number=number, title=f"{number}类资料")
    dossier, page = make.dossier(cataloguer, "灯会资料", items=[]), sit_down(cataloguer)
    page.goto("/import/")
    page.get_by_label("或粘贴").fill("卷宗题名\t题名\t页\n灯会资料\t通知\t1\n\t名单\t5")
    click(page, "预览")
    page.get_by_label("页", exact=True).select_option("页码")
    page.get_by_label("已有同名卷宗").select_option(dossier.number)
    click(page, "重新预览")
    assert_accessible(page)
    page.get_by_label("“名单”的页数").fill("2")
    page.keyboard.press("Enter")
    page.locator("[name=import]").click()
    click(page, "灯会资料", "link")

    page.locator("#paste").click()
    page.locator("dialog textarea").fill("卷宗题名\t题名\t页\n\t总结\t7-9")  # A known head.
    expect(page.locator("dialog").get_by_label("页", exact=True)).to_have_value("页码")
    page.locator("dialog").get_by_label("页", exact=True).select_option("页数")
    expect(page.locator("#paste-preview")).to_contain_text("错误")
    page.locator("dialog").get_by_label("页", exact=True).select_option("页码")
    page.locator("dialog [name=save]").click()
    expect(titles(page)).to_have_text(["名单", "通知", "总结"])

    page.goto("/shelves/")
    for number in (1, 4):
        page.keyboard.type(f"JZ00000{number}\n")
    expect(page.locator("#missing a")).to_have_text(["I2类资料", "J8类资料"])
    page.reload()
    page.keyboard.type("JZ000002\nJZ000003\n")
    expect(page.locator("#faults a")).to_have_text(["K2类资料"])
    expect(page.locator("#missing")).to_have_count(0)
    assert_accessible(page)
