"""Lists by upload, paste and command: the preview, what is said in it, and what is stored."""

import json

import pytest
from django.core.management import CommandError, call_command
from lxml import html

from dossiers.models import Dossier, Item, Slip
from dossiers.services import dossiers
from tests import make

MORE = "卷宗题名,日期,题名,责任者,页数\n佛山粤剧剧本,1984,抢伞,谭青霜编剧,12\n,,阿福卖灯,,4"


def preview(desk, rows, url="/import/", **fields):
    return desk.post(url, {"pasted": rows, **fields}, follow=True)


def answer(desk, page, button="", **changes):
    """Sends the preview's form as a browser would. A change names its field by a label."""
    [form] = html.fromstring(page.text).find_class("list-preview")
    for label in form.iter("label"):
        for words in changes.keys() & {label.text_content().split()[0].strip("“”")}:
            label.for_element.value = changes[words]
    data = {}
    for name, value in [*form.form_values(), *([(button, "")] if button else [])]:
        data.setdefault(name, []).append(value)
    return desk.post(form.action, data, follow=True)


def held(dossier=None):
    items = (dossier or Dossier.objects.latest("pk")).items.order_by("number")
    return [(item.title, item.leaves) for item in items]


def test_counts_become_page_numbers_and_the_head_is_remembered(desk, client, outsider):
    page = preview(desk, "题名,页\n通知,1\n名单,5\n总结,7")
    assert "start at 1 and only rise" in page.text and 'name="import"' not in page.text
    page = answer(desk, page, 页="页码", Dossier="灯会资料")
    assert "Only the first page" in page.text
    page = answer(desk, page, "import", Leaves="3")
    assert not Dossier.objects.exists(), "A change is previewed before it is imported."
    assert "Dossiers imported: 1" in answer(desk, page, "import").text
    assert (Dossier.objects.get().title, held()) == (
        "灯会资料",
        [("名单", 2), ("通知", 4), ("总结", 3)],
    )

    same_head = "卷宗题名：龙舟资料\n题名,页\n赛程,1\n菜单,4"
    assert "Only the first page" in preview(desk, same_head).text
    assert "Only the first page" not in preview(make.signed_in(client, outsider), same_head).text


def test_columns_that_cannot_be_told_are_asked_for(desk):
    page = preview(desk, "卷宗题名,内容,份数,厚度\n灯会资料,通知,1,4")
    assert "has no column named 题名" in page.text
    page = answer(desk, page, 内容="题名", 厚度="页数")
    answer(desk, page, "import")
    assert held() == [("通知", 4)]


def test_rows_go_into_the_dossier_of_their_title_when_that_is_chosen(desk, cataloguer):
    dossier = make.dossier(cataloguer)
    page = preview(desk, MORE)
    assert "may duplicate JZ000001" in page.text
    page = answer(desk, page, 佛山粤剧剧本="JZ000001")
    assert "Already in JZ000001" in page.text
    answer(desk, page, "import")
    assert held(dossier) == [("阿福卖灯", 4), ("柜中缘", 20), ("姑嫂游春", 1), ("抢伞", 12)]
    assert (Dossier.objects.count(), Item.objects.get(title="阿福卖灯").date) == (1, "1984")


def test_a_dossier_sealed_since_the_preview_takes_nothing_until_that_is_chosen(desk, cataloguer):
    dossier = make.dossier(cataloguer)
    page = answer(desk, preview(desk, MORE), 佛山粤剧剧本="JZ000001")
    dossiers.seal_dossier(actor=cataloguer, dossier=dossier)
    page = answer(desk, page, "import")
    assert "has been sealed" in page.text and Item.objects.count() == 3
    page = answer(desk, page, 佛山粤剧剧本="JZ000001+")
    assert "can never be taken out" in page.text
    answer(desk, page, "import")
    assert list(dossier.items.filter(is_addition=True).values_list("title", "number")) == [
        ("阿福卖灯", 4)
    ]


@pytest.fixture
def run(administrator, capsys, tmp_path):
    def imported(command, text, *flags):
        (tmp_path / "list.csv").write_text(text, "utf-8")
        call_command(command, tmp_path / "list.csv", "--json", *flags)
        return json.loads(capsys.readouterr().out)

    return imported


@pytest.mark.parametrize(
    ("is_sealed", "flag", "goes_in"),
    [
        (False, "--into-existing", True),
        (True, "--into-existing", False),
        (True, "--add-to-sealed", True),
        (False, "--hidden-rows", False),
    ],
)
def test_the_command_adds_to_a_dossier_only_as_told(run, administrator, is_sealed, flag, goes_in):
    dossier = make.dossier(administrator, sealed=is_sealed)
    for _again in range(2):
        run("import_dossiers", MORE, flag)
    assert (dossier.items.count(), Dossier.objects.count()) == ((4, 1) if goes_in else (3, 2))


def test_the_command_does_not_choose_between_namesakes(run, administrator):
    make.dossier(administrator), make.dossier(administrator)
    with pytest.raises(CommandError):
        run("import_dossiers", MORE, "--into-existing")
    assert Item.objects.count() == 6


def test_the_command_takes_the_choices_of_the_preview(run):
    text = "卷宗题名,品名,页\n灯会资料,通知,1\n,名单,5\n合计,,"
    result = run(
        "import_dossiers", text, "--column", "品名=题名", "--column", "C=页码", "--leaves", "3=2"
    )
    assert held() == [("名单", 2), ("通知", 4)]
    assert result["set_aside"][-1] == {"row": 4, "text": "合计", "reason": "A total."}


def test_two_dossiers_that_are_just_alike_are_both_made_once(run):
    for _again in range(2):
        run("import_dossiers", "卷宗号,卷宗题名,题名,页数\n1,节目单,晚会,2\n2,节目单,晚会,2")
    assert Dossier.objects.count() == 2


def test_guesses_are_warnings_and_the_items_dates_propose_the_dossiers(run):
    text = "卷宗题名,分类号,出版地,日期,题名,页数\n甲,K29,乌有乡,去年,子,2\n"
    text += "乙,K29,,19850820,丑,2\n,,,1983,寅,2"
    result = run("import_dossiers", text, "--submit")
    assert [(each["row"], each["level"]) for each in result["problems"]] == [(2, "warning")] * 2
    said = [each.record.pending.marc.first("210", "d") for each in Dossier.objects.order_by("pk")]
    assert said == ["去年", "1983-1985"]


def test_items_go_onto_the_table_with_their_own_cells(desk, run):
    text = "题名,日期,备注,捐赠者,页数\n通知,1983,油印本,,4\n名单,1983,,梁宅,2"
    assert run("import_items", text, "--dry-run")["items"] == [
        {"title": "通知", "responsibility": "", "date": "1983", "note": "油印本", "leaves": 4},
        {"title": "名单", "responsibility": "", "date": "1983", "note": "", "leaves": 2},
    ]
    page = preview(desk, text, "/import/items/", box="第三箱")
    assert not Item.objects.exists()
    assert "run from 1 to 2" in answer(desk, page, "import").text
    slips = Slip.objects.order_by("number").values_list("item__note", "item__dossier", "box")
    assert list(slips) == [("油印本", None, "第三箱"), ("", None, "梁宅")]


def test_a_paste_into_a_dossier_has_the_same_choice_of_columns(desk, cataloguer):
    dossier = make.dossier(cataloguer, items=[])
    url, rows = f"/dossiers/{dossier.number}/items/paste/", "通知\t1\n名单\t5\n总结\t7"
    headers = make.HTMX | {"HX-Target": "paste-preview"}
    page = html.fromstring(desk.post(url, {"rows": rows}, headers=headers).text)
    data = {box.name: box.value for box in page.iter("input")} | {"rows": f"{rows}-9", "save": 1}
    desk.post(url, data | {f"columns-{data['table']}": ["题名", "页码"]}, headers=headers)
    assert held() == [("名单", 2), ("通知", 4), ("总结", 3)]


def test_a_file_or_a_paste_is_needed(desk):
    assert "Either choose a file or paste" in desk.post("/import/items/", {"pasted": " "}).text
