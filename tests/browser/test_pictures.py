import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from dossiers.models import Item
from dossiers.pictures import installed
from dossiers.services.pictures import adding, reading
from tests import make
from tests.browser.conftest import click
from tests.dossiers.pictures import files

PATIENCE_MS = 300_000


@pytest.fixture(autouse=True)
def no_reading_on_upload(monkeypatch):
    """Tests run a job inside its request, which would load the engine once for each file."""
    start = reading.start_reading
    monkeypatch.setattr(reading, "start_reading", lambda actor, again=False: again and start(actor))


def payload(name, content):
    return {"name": name, "mimeType": "image/jpeg", "buffer": content}


def faults(page):
    found = [each["id"] for each in Axe().run(page).response["violations"]]
    return found + ["too wide"] * page.evaluate("document.documentElement.scrollWidth > innerWidth")


@pytest.mark.skipif(not installed.is_installed(), reason="needs the reading extra")
def test_ten_pictures_reach_a_printed_cover_with_no_title_typed(sit_down, cataloguer):
    posters, page = files.posters(10), sit_down(cataloguer)
    page.set_default_timeout(PATIENCE_MS)
    page.goto("/pictures/add/")
    batch = [payload(f"{at}.jpg", poster.jpeg) for at, poster in enumerate(posters, 1)]
    page.locator("[name=files]").set_input_files([payload("坏.jpg", b"words"), *batch[::-1]])
    expect(page.locator("[data-tally]")).to_have_text(
        "已保存 10　未保存 1　待上传 0", timeout=PATIENCE_MS
    )
    expect(page.locator("#sending li", has_text="坏.jpg")).to_contain_text("这不是 JPEG")
    expect(page.locator("#reading-state")).to_contain_text("有 10 幅图像未识别")
    assert faults(page) == []
    with page.expect_navigation():
        click(page, "现在识别")
    click(page, "开始核对", "link")

    title = page.locator("#id_title")

    def arrive(poster, left):
        expect(page.get_by_text(f"还有 {left} 件待核对")).to_be_visible()
        expect(title).to_have_value(poster.title)
        page.wait_for_load_state()
        expect(title).to_be_focused()

    arrive(posters[0], 10)
    assert faults(page) == []
    page.locator("polygon[data-line^=票价]").click()
    expect(title).to_have_value("票价五角")
    page.locator(f"polygon[data-line={posters[0].title}]").click()
    page.keyboard.press("Enter")

    arrive(posters[1], 9)
    page.keyboard.press("Alt+j")
    arrive(posters[0], 9)
    expect(page.locator("#id_leaves")).to_have_value("2")
    page.keyboard.press("PageDown")
    click(page, "从这幅起另作一件")
    arrive(posters[0], 10)
    page.keyboard.press("Enter")
    for left, poster in zip(range(9, 0, -1), [*posters[2:], posters[1]], strict=True):
        arrive(poster, left)
        page.keyboard.press("Enter")

    click(page, "去整理台", "link")
    expect(page.locator(".thumbnail")).to_have_count(10)
    for poster in posters:
        page.get_by_role("checkbox", name=poster.title, exact=True).check()
    click(page, "另成一组")
    click(page, "全部采纳")
    click(page, "打印封面")
    address = page.get_by_role("link", name="下载", exact=True).get_attribute("href")
    [cover] = make.pdf_pages(page.request.get(address).body())
    assert all(poster.title in cover for poster in posters)


def test_a_phone_photographs_items_page_by_page_through_a_dropped_connection(sit_down, cataloguer):
    page = sit_down(cataloguer)
    page.set_viewport_size({"width": 390, "height": 760})
    page.goto("/pictures/camera/")
    page.context.set_offline(True)
    for shade, button in enumerate(("拍一件新资料", "给刚才那件加拍一页", "拍一件新资料")):
        page.get_by_label(button).set_input_files(payload("image.png", files.picture(shade)))
    expect(page.get_by_role("button", name="重新上传")).to_be_visible()
    page.context.set_offline(False)
    expect(page.locator("#sending [data-kept]")).to_have_count(3)
    assert [item.pictures.count() for item in Item.objects.order_by("pk")] == [2, 1]
    assert faults(page) == []


def test_a_chosen_folders_subfolders_are_items(sit_down, cataloguer, tmp_path):
    for shade, name in enumerate(("抢伞/10.png", "抢伞/9.png", "单张.png", "抢伞/Thumbs.db")):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(files.picture(shade))
    page = sit_down(cataloguer)
    page.goto("/pictures/add/")
    page.locator("[webkitdirectory]").set_input_files(tmp_path)
    expect(page.locator("#sending [data-kept]")).to_have_count(3)
    page.evaluate(
        """(bytes) => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File([new Uint8Array(bytes)], "拖来的.png"));
            document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
        }""",
        list(files.picture(9)),
    )
    expect(page.locator("#sending [data-kept]")).to_have_count(4)
    assert {
        item.title: [str(each) for each in item.pictures.all()] for item in Item.objects.all()
    } == {
        "抢伞": ["抢伞/9.png", "抢伞/10.png"],
        "单张.png": ["单张.png"],
        "拖来的.png": ["拖来的.png"],
    }


def test_the_reviewer_pages_zooms_and_turns_beside_the_record(sit_down, cataloguer, supervisor):
    record = make.submitted(cataloguer)
    for item in record.dossier.items.all():
        adding.add_pictures(actor=cataloguer, item=item, files=[files.kept()])
    page = sit_down(supervisor)
    page.goto(f"/review/{make.fresh(record).pending_id}/")
    click(page, "下一幅")
    expect(page.locator("[data-caption]")).to_have_text("2　姑嫂游春")
    frame = page.locator(".viewer .frame")
    whole = frame.bounding_box()
    click(page, "放大")
    assert frame.bounding_box()["width"] == pytest.approx(whole["width"] * 1.5, abs=2)
    click(page, "旋转查看")
    turned = frame.bounding_box()
    assert turned["width"] / turned["height"] == pytest.approx(80 / 60, abs=0.02)
    assert faults(page) == []
