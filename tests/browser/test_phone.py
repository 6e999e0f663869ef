"""Every page that the menu, a dossier or a record leads to, on a screen 390 px wide."""

from catalog.models import Record
from catalog.services.first_run import first_run
from tests import make

# Text in a cell that is too narrow runs down the page, a character or two to a line.
FAULTS = """() => [
    ...(document.documentElement.scrollWidth > innerWidth ? ["wider than the screen"] : []),
    ...[...document.querySelectorAll("main :is(td, th, li, label, h1, h2, p, a, dd)")]
        .filter((each) => {
            const text = document.createRange();
            text.selectNodeContents(each);
            const { width, height } = text.getBoundingClientRect();
            return width < 50 && height > 80 && !each.closest(".card");
        })
        .map((each) => each.textContent.trim()),
]"""


def pages_of(page):
    record = Record.objects.filter(state="submitted").latest("pk")
    returned = Record.objects.get(state="returned")
    menu = page.locator(".bar a").evaluate_all("links => links.map((link) => link.pathname)")
    return {
        *menu,
        *(
            "/search/?q=龙舟",
            "/import/records/",
            "/print/",
            "/manage/libraries/new/",
            "/guide/keys/",
        ),
        *(f"/dossiers/JZ000001/{part}" for part in ("", "seal/", "history/", "describe/")),
        *(f"{returned.get_absolute_url()}{part}" for part in ("", "form/", "fields/", "copy/")),
        f"{record.get_absolute_url()}compare/?old=1",
        record.dossier.get_absolute_url(),
        f"/review/{record.pending_id}/",
    }


def test_no_page_is_wider_than_a_phone_or_squeezes_its_text(sit_down):
    answers = {"name": "示例馆", "code": "SL", "username": "admin", "password": make.PASSWORD}
    page = sit_down(first_run(answers | {"one_person": False, "samples": True}))
    page.set_viewport_size({"width": 390, "height": 844})
    faults = {}
    for path in sorted(pages_of(page)):
        assert page.goto(path).status == 200
        faults[path] = page.evaluate(FAULTS)
    assert {path: found for path, found in faults.items() if found} == {}
