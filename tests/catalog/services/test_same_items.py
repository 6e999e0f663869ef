from catalog.services import same_items as lookup
from dossiers.services import dossiers, unsorted
from tests import make


def places(title, person, here=""):
    found = lookup.same_items(title, person.library_id, here)
    return [item.dossier.title if item.dossier else "table" for item in found]


def test_the_same_title_is_found_wherever_the_library_has_it(cataloguer, outsider):
    here = make.dossier(cataloguer, "此卷")
    make.dossier(cataloguer, "彼卷", [("《搶傘》", "", 1), ("抢伞续集", "", 1)], sealed=True)
    make.dossier(outsider, "外馆")
    dossiers.discard_dossier(actor=cataloguer, dossier=make.dossier(cataloguer, "作废"))
    unsorted.enter_unsorted(actor=cataloguer, items=[make.text("抢伞")])
    assert places("抢伞", cataloguer, here.number) == ["此卷", "table", "彼卷"]
    assert places("抢", cataloguer) == places("《》", cataloguer) == []


def test_an_exact_title_is_found_however_common_its_words(cataloguer, monkeypatch):
    monkeypatch.setattr(lookup, "MOST_DOSSIERS_READ", 1)
    make.dossier(cataloguer, "旧卷", [("通知", "", 1)])
    make.dossier(cataloguer, "新卷", [("开会通知", "", 1)])
    assert places("通知", cataloguer) == ["旧卷"]
