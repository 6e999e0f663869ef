from catalog.services.refiling import refile
from tests import make
from tests.every_url import MARKUP, OWN_LIBRARY, OWN_SUPERVISOR, STAFF

RULES = {
    STAFF: "refiled",
    OWN_LIBRARY: "mark_missing",
    OWN_SUPERVISOR: "refile deaccession reinstate",
}
FIELDS = "refile why remark found keep_copies"


def arguments(world):
    pile = [(f"长{MARKUP}", "", 1), ("东", "", 1)]
    sealed = make.dossier(world.people["cataloguer"], f"卷{MARKUP}", pile, sealed=True)
    item = sealed.items.get(number=1)
    pinyin = {item.pk: item.reading.choosing(0, "zhang").pinyin}
    done = refile(actor=world.people["supervisor"], dossier=sealed, reason=MARKUP, pinyin=pinyin)
    own = {"number": sealed.number}
    return {
        **dict.fromkeys(("refile", "deaccession", "reinstate"), own),
        "refiled": own | {"pk": done.pk},
        "mark_missing": own | {"pk": item.pk},
    }
