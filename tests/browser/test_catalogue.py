from io import BytesIO

import zxingcpp
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

from catalog.publishing import addresses, decisions
from dossiers.pictures import installed
from tests import make
from tests.catalog.publishing import acts
from tests.catalog.publishing.doors import set_open

PHONE = {"width": 390, "height": 844}


def test_a_reader_with_a_phone_and_no_scripts_gets_from_a_word_to_a_call_slip(
    chromium, sit_down, live_server, cataloguer, supervisor, administrator, monkeypatch
):
    monkeypatch.setattr(installed, "is_installed", lambda: False)
    set_open(administrator, room="地方文献阅览室", qr_on_cover=True, site=live_server.url)
    dossier = make.approved(cataloguer, supervisor, "210 ##$a佛山$d1983").dossier
    acts.add_picture(cataloguer, dossier.items.get(title="抢伞"), "第一场 风雨")
    decisions.show_pictures(actor=supervisor, dossier=dossier, shown=True)

    phone = chromium.new_context(viewport=PHONE, java_script_enabled=False)
    page = phone.new_page()
    page.goto(f"{live_server.url}/catalogue/")
    page.get_by_role("searchbox").fill("qiangsan")
    page.keyboard.press("Enter")
    page.wait_for_url("**q=qiangsan**")
    page.get_by_role("link", name="1980年代").click()
    page.wait_for_url("**decade=1980**")
    visited = [page.url]
    page.get_by_role("link", name="抢伞").click()
    page.get_by_role("checkbox", name="抢伞").check()
    visited.append(page.url)
    page.get_by_role("button", name="索阅勾选的资料").click()
    expect(page.get_by_role("row", name="索阅内容")).to_contain_text("22-33")
    expect(page.get_by_role("row", name="馆藏地点")).to_contain_text("地方文献阅览室")
    visited.append(page.url)
    page.get_by_role("searchbox").fill("风雨")
    page.keyboard.press("Enter")
    page.get_by_role("link", name="抢伞（第 1 幅）").click()
    expect(page.get_by_text("第一场 风雨")).to_be_visible()
    visited.append(page.url)
    assert phone.cookies() == []

    page = sit_down()
    page.set_viewport_size(PHONE)
    for url in visited:
        page.goto(url)
        assert [each["id"] for each in Axe().run(page).response["violations"]] == [], url
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), url
    assert page.evaluate("document.images[0].naturalWidth") > 0

    code = addresses.cover_codes([dossier])[dossier.pk]
    page.evaluate("code => { document.images[0].src = code }", code)
    page.evaluate("Object.assign(document.images[0], {width: 200, height: 200}).decode()")
    [read] = zxingcpp.read_barcodes(Image.open(BytesIO(page.locator("img").screenshot())))
    assert read.text == f"{live_server.url}/catalogue/{dossier.number}/"
