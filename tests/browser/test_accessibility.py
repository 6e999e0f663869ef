import pytest
from axe_playwright_python.sync_playwright import Axe

from catalog.models import Record
from catalog.services.first_run import first_run
from tests import make

PAGES = """/ /search/?q=龙舟 /review/ /import/ /import/records/ /export/ /print/ /reports/ /lexicon/
    /manage/ /manage/staff/new/ /manage/libraries/new/ /password/ /sign-in/ /dossiers/new/
    /dossiers/JZ000006/"""


WIDE, NARROW = {"width": 1366, "height": 768}, {"width": 390, "height": 844}


@pytest.mark.parametrize(
    ("language", "checked_at"), [("zh-hans", WIDE), ("en", NARROW)], ids=["zh-hans", "en"]
)
def test_axe_finds_no_serious_fault_and_nothing_overflows(sit_down, language, checked_at):
    """axe is slow, so each language has it at one width. Both must fit both widths."""
    answers = {"name": "示例馆", "code": "SL", "username": "admin", "password": make.PASSWORD}
    administrator = first_run(answers | {"one_person": False, "samples": True})
    returned = Record.objects.get(state="returned").get_absolute_url()
    approved = Record.objects.filter(state="approved").earliest("pk").get_absolute_url()
    resubmitted = Record.objects.filter(state="submitted").latest("pk")
    page = sit_down(administrator)
    page.context.add_cookies([{"name": "django_language", "value": language, "url": page.url}])
    paths = [
        *PAGES.split(),
        *(f"/dossiers/JZ000001/{part}" for part in ("", "seal/", "history/")),
        *(f"{returned}{part}" for part in ("", "fields/", "compare/?old=1", "copy/")),
        *(f"{returned}form/{step}" for step in ("", "class/")),
        *(f"{approved}{part}" for part in ("form/", "fields/")),
        f"/review/{resubmitted.pending_id}/",
    ]
    faults = []
    for path in paths:
        assert page.goto(path, wait_until="load").status == 200
        for size in (NARROW if checked_at == WIDE else WIDE, checked_at):
            page.set_viewport_size(size)
            if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
                faults.append((path, "wider than", size["width"]))
        faults += [
            (path, violation["id"], [node["html"] for node in violation["nodes"][:2]])
            for violation in Axe().run(page).response["violations"]
            if violation["impact"] in ("serious", "critical")
        ]
    assert not faults, faults
