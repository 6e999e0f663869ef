import json

from django.core.management import call_command
from django.urls import reverse

from dossiers.models import Item
from tests import make
from tests.catalog.services.sorting.tables import BOATS, LONER, enter, proposed


def shown(desk, **asked):
    sections = desk.get(reverse("sorting_table"), asked).context["sections"]
    return [row.title for section in sections for row in section.rows]


def test_a_typed_row_gets_one_slip_however_often_it_is_sent(desk):
    row = {"title": "抢伞", "leaves": "3", "box": "陈宅", "date": "1983", "token": "t"}
    for _ in range(2):
        response = desk.post(reverse("enter_unsorted"), row, headers=make.HTMX)
        assert '<b class="slip-number">1</b>' in response.text
    item = Item.objects.get()
    assert (item.slip.box, item.date) == ("陈宅", "1983")
    refused = desk.post(reverse("enter_unsorted"), row | {"leaves": "81"}, headers=make.HTMX)
    assert "HX-Trigger" not in refused
    assert Item.objects.count() == 1


def test_filtering_by_words_pinyin_slips_and_box(desk, cataloguer):
    proposed(cataloguer)
    enter(cataloguer, "1983年3月简报", box="陈宅")
    assert shown(desk, q="龍舟 規則") == shown(desk, q="jingdu") == BOATS[:1]
    assert shown(desk, q="2-3") == BOATS[1:3]
    assert shown(desk, q="3") == BOATS[2:3]
    assert shown(desk, q="1983") == shown(desk, box="陈宅") == ["1983年3月简报"]
    assert shown(desk, group="none") == ["1983年3月简报", LONER]


def test_staff_search_follows_a_change_and_keeps_to_the_library(desk, cataloguer, outsider):
    [item] = enter(cataloguer, "长堤")
    enter(outsider, "汾江旧影")
    url = reverse("unsorted_item", args=[item.pk])
    desk.post(url, {"title": "汾江长堤", "leaves": 4, "box": "乙", "seen": "长堤，2页"})
    page = desk.get(reverse("search"), {"q": "汾江"}).text
    assert "汾江长堤" in page
    assert "汾江旧影" not in page
    stale = desk.post(url, {"title": "河涌", "leaves": 4, "seen": "长堤，2页"})
    assert "A colleague has changed" in stale.text
    desk.post(f"{url}reading/", {"text": "汾江长堤", "choice": "2:zhang"})
    assert make.fresh(item).syllables[2] == "zhang"


def test_the_finder_and_the_guided_form_explain_what_they_offer(desk, cataloguer):
    page = desk.get(reverse("classes"), {"q": "粤剧"}).text
    assert 'data-class="I236.65"' in page
    record = make.dossier(cataloguer, "月亮湾").record
    page = desk.get(reverse("class_suggestions", args=[record.pk])).text
    assert page.index('data-class="I236.65"') < page.index("3 of the items")
    assert "compiled by a model" in page


def test_the_librarys_own_practice_is_suggested_once_it_has_been_submitted(administrator, capsys):
    def first():
        call_command("suggest_classes", "汾宁咸水歌会", "--json")
        return json.loads(capsys.readouterr().out)["suggestions"][0]["classes"][0]

    make.record(administrator, title="汾宁咸水歌会资料", class_number="G247")
    assert first()["number"] == "I277.2"
    make.submitted(administrator, title="汾宁咸水歌会记", class_number="G247")
    assert first()["number"] == "G247"
    assert "汾宁咸水歌会记" in first()["reason"]
