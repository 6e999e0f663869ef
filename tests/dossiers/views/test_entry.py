import pytest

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
