import pytest

from catalog.models import Record
from tests import make
from tests.browser import firefox


@pytest.mark.skipif(not firefox.PROGRAM, reason="Firefox is not installed")
def test_the_main_job_in_firefox(live_server, transactional_db, tmp_path, cataloguer, supervisor):
    site = live_server.url.replace("localhost", "127.0.0.1")

    def sign_in(person):
        page.ask("Navigate", url=f"{site}/sign-in/")
        page.click("[name=username]")
        page.type(f"{person.username}\ue004{make.PASSWORD}\n")
        page.wait_for("h1", "工作台")

    with firefox.running(tmp_path) as page:
        sign_in(cataloguer)
        page.click("a", "新建卷宗")
        page.wait_for("#id_title:focus")
        page.type("佛山粤剧剧本\n")
        page.wait_for("#entry-title:focus")
        page.type("抢伞\n谭青霜编剧\n12\n柜中缘\n\nx\n姑嫂游春\n\n\n")
        page.wait_for("#outbox [aria-invalid]")
        page.type("k", holding=firefox.ALT)
        page.type("20\n")
        page.wait_for("#room", "47")
        page.click("a", "定卷…")
        page.click("button", "定卷并编目")
        page.wait_for("[name=other_titles]:focus")
        page.type("1983-1990")
        page.click("[data-class='I236.65']")
        page.wait_for("#preview", "$fI236.65/2227")
        page.click("button", "提交审校")
        page.wait_for("[role=status]", "I236.65/2227")

        sign_in(supervisor)
        page.click("a", "佛山粤剧剧本")
        page.click("button[value=approve]")
        page.wait_for("[role=status]", "已通过")

    marc = Record.objects.get().released.marc
    assert (marc.first("200", "e"), marc.first("215", "a")) == ("1983-1990", "1卷(33页)")
    assert marc.all("300")[-1].first("a") == "柜中缘. 姑嫂游春. 抢伞 / 谭青霜编剧"
