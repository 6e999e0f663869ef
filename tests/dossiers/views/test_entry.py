import pytest

from dossiers.chinese.readings import read
from dossiers.services import dossiers, items
from dossiers.services.item_text import ItemText
from dossiers.templatetags.desk import spelled
from tests import make


@pytest.fixture
def dossier(cataloguer):
    return make.dossier(cataloguer, items=[])


def enter(desk, dossier, **typed):
    return desk.post(f"{dossier.get_absolute_url()}items/", typed, headers=make.HTMX)


@pytest.mark.parametrize(
    ("title", "leaves", "field"),
    [("", "3", "title"), ("\x00\u200b", "3", "title"), ("甲" * 201, "3", "title")]
    + [("抢伞", leaves, "leaves") for leaves in ("", "0", "-3", "abc", "1.5", "81", "9" * 5000)],
    ids=lambda value: repr(value[:6]),
)
def test_bad_input_gets_a_message_beside_its_field(desk, dossier, title, leaves, field):
    response = enter(desk, dossier, title=title, leaves=leaves)
    assert list(response.context["form"].errors) == [field]
    assert not dossier.items.exists()


def test_pasted_control_characters_are_cleaned(desk, dossier):
    enter(desk, dossier, title="抢\x00\x1f伞\u200b", leaves="１２页")
    assert make.listed(dossier) == [[(1, "抢伞", "1-12")]]


def test_a_different_row_with_the_same_token_is_not_taken_for_a_repeat(desk, dossier):
    for title in ("甲", "甲", "乙"):
        enter(desk, dossier, title=title, leaves="1", token="same")
    assert dossier.items.count() == 2


def test_a_paste_is_all_or_nothing_and_never_doubles(desk, dossier):
    def paste(rows):
        url = f"{dossier.get_absolute_url()}items/paste/"
        return desk.post(url, {"rows": rows, "save": "1"}, headers=make.HTMX)

    [problem] = paste("抢伞\t12\n柜中缘\tabc").context["problems"]
    assert (problem.row, dossier.items.count()) == (2, 0)
    paste("抢伞\t12")
    paste("抢伞\t12\n柜中缘\t20")
    assert make.listed(dossier) == [[(1, "柜中缘", "1-20"), (2, "抢伞", "21-32")]]


def test_a_stale_change_keeps_the_text_and_can_be_saved_again(desk, cataloguer):
    item = make.dossier(cataloguer).items.get(number=1)
    url = f"{item.dossier.get_absolute_url()}items/{item.pk}/"
    typed = {"title": "我的题名", "leaves": "2", "seen": "旧的"}
    form = desk.post(url, typed, headers=make.HTMX).context["form"]
    assert "A colleague has changed" in form.non_field_errors()[0]
    assert form["title"].value() == "我的题名"
    desk.post(url, typed | {"seen": form["seen"].value()}, headers=make.HTMX)
    assert make.fresh(item).title == "我的题名"


def test_a_sealed_title_is_corrected_with_a_reason(desk, cataloguer):
    dossier = make.dossier(cataloguer, sealed=True)
    url = f"{dossier.get_absolute_url()}describe/"
    typed = {"title": "粤剧剧本", "grouping": "theme", "container": "case", "height": "３０.５"}
    typed["seen"] = desk.get(url).context["form"]["seen"].value()
    assert list(desk.post(url, typed).context["form"].errors) == ["reason"]
    desk.post(url, typed | {"reason": "多字"})
    assert "215 ##$a1卷(33页)$d31cm" in make.lines(dossier.record)
    assert make.fresh(dossier).title == "粤剧剧本"


def test_a_row_is_entered_once_although_its_item_has_gone_or_is_sealed_in(desk, cataloguer):
    dossier = make.dossier(cataloguer)
    row = {"title": "阿福", "leaves": "1", "token": "one"}
    enter(desk, dossier, **row)
    items.remove_item(actor=cataloguer, item=dossier.items.get(title="阿福"))
    assert "row-saved" in enter(desk, dossier, **row)["HX-Trigger"]
    dossiers.seal_dossier(actor=cataloguer, dossier=dossier)
    assert "row-saved" in enter(desk, dossier, **row)["HX-Trigger"]
    assert dossier.items.count() == 3


def test_a_row_is_not_taken_from_whoever_signed_in_after_its_typist(desk, dossier, supervisor):
    assert enter(desk, dossier, title="甲", leaves="1", typist=supervisor.pk).status_code == 401
    assert not dossier.items.exists()


def as_shown(form):
    return {field.name: field.value() or "" for field in form}


def test_changes_to_an_item_merge_box_by_box(desk, cataloguer):
    item = make.dossier(cataloguer).items.get(title="抢伞")
    url = f"{item.dossier.get_absolute_url()}items/{item.pk}/"
    opened = as_shown(desk.get(url).context["form"])
    desk.post(url, opened | {"leaves": "", "date": "1983", "note": "油印本"})

    form = desk.post(url, opened | {"title": "抢伞记", "date": "1984"}).context["form"]
    assert list(form.errors) == ["date"]
    assert "“1983”" in form.errors["date"][0]
    assert make.fresh(item).title == "抢伞"
    desk.post(url, as_shown(form))
    assert str(ItemText.of(make.fresh(item))) == "抢伞记 / 谭青霜编剧，1页，1984，附注：油印本"

    desk.post(url, {"title": "抢伞", "leaves": "2", "seen": str(ItemText.of(make.fresh(item)))})
    assert str(ItemText.of(make.fresh(item))) == "抢伞，2页，1984，附注：油印本"


def test_changes_to_a_description_merge_box_by_box(desk, dossier):
    url = f"{dossier.get_absolute_url()}describe/"
    opened = as_shown(desk.get(url).context["form"])
    desk.post(url, opened | {"container": "case", "height": "28.5"})
    form = desk.post(url, opened | {"title": "粤剧", "container": "envelope"}).context["form"]
    assert "“Slipcase”" in form.errors["container"][0]
    desk.post(url, as_shown(form))
    assert dossiers.summary(make.fresh(dossier)) == "粤剧，按主题，文件袋，28.5cm"


@pytest.mark.parametrize(
    ("onward", "is_followed"),
    [("/records/1/form/", True), ("//example.org/", False), ("home", False)],
)
def test_sealing_leads_on_only_within_the_site(desk, cataloguer, onward, is_followed):
    dossier = make.dossier(cataloguer)
    url = dossier.get_absolute_url()
    assert "Typed 1, goes 3" in desk.get(f"{url}seal/").text
    response = desk.post(f"{url}seal/", {"revision": dossier.revision, "next": onward})
    assert response["Location"] == (onward if is_followed else url)


def test_an_item_stored_without_its_doubts_shows_them_too(desk, cataloguer):
    dossier = make.dossier(cataloguer, items=[("长塘记", "", 1), ("抢伞", "", 1)])
    before = desk.get(dossier.get_absolute_url()).context["volumes"]
    dossier.items.update(doubts=None)
    assert desk.get(dossier.get_absolute_url()).context["volumes"] == before
    assert before[0][1][0].moving == {0}


@pytest.mark.parametrize(
    ("title", "shown"),
    [("第１０期", "di 10 qi"), ("《佛山》CCTV专访", "《fo shan》CCTV zhuan fang"), ("A B", "A B")],
)
def test_pinyin_on_the_screen_stands_clear_of_digits_and_letters(title, shown):
    assert spelled(read(title)) == shown
