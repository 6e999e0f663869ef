import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from catalog.cnmarc.formats.lines import parse_field
from catalog.cnmarc.record import Marc
from catalog.publishing.readers import views
from catalog.publishing.readers.citation import citation
from catalog.search import finding
from dossiers.services import readings
from tests import make
from tests.catalog.publishing.doors import page, set_open


def found(**asked):
    return [int(each.number[2:]) for each in page(**asked).context["results"]]


def test_a_search_leads_to_the_item(shelf):
    for word in ("搶傘", "qiang san", "谭青霜", "tqs"):
        [result] = page(q=word).context["results"]
        assert [(each.title, each.pages) for each in result.items] == [("抢伞", "22-33")], word
    assert "/catalogue/JZ000001/#item-1-3" in page(q="抢伞").text
    assert 'id="item-1-3"' in page("JZ000001/").text
    assert (found(q="佛山"), found(q="佛山", field="title")) == ([2, 1], [1])
    assert (found(sort="pinyin"), found(sort="shelf")) == ([1, 3, 2], [2, 1, 3])


def test_each_facets_link_finds_as_many_as_it_says(shelf):
    choices = [choice for facet in page().context["facets"] for choice in facet.choices]
    assert {each.label: each.found for each in choices} == {
        "佛山市图书馆": 3,
        **dict.fromkeys(
            ["F 经济", "I 文学", "K 历史、地理", "1920年代", "1980年代", "1990年代"], 1
        ),
        "马洪林": 2,
        "何康乐": 1,
    }
    for choice in choices:
        assert page(choice.link).context["total"] == choice.found
    assert found(name="马洪林", decade=1926, class_number="f4") == [2]


def test_a_count_that_stopped_early_says_so_and_pages_go_on(shelf, monkeypatch):
    monkeypatch.setattr(finding, "COUNT_UP_TO", 1)
    monkeypatch.setattr(finding, "WINDOW", 1)
    monkeypatch.setattr(views, "PAGE_SIZE", 1)
    first = page().context
    assert (first["is_complete"], first["total"], first["next"]) == (False, 2, "?page=2")
    assert [found(page=number) for number in (1, 2, 3, 4)] == [[3], [2], [1], []]


def test_a_librarians_reading_finds_the_item(cataloguer, supervisor, administrator):
    set_open(administrator)
    readings.keep_word(actor=cataloguer, text="乐平", pinyin="yao ping")
    make.approved(cataloguer, supervisor, items=[("乐平墟图", "", 1)])
    [result] = page(q="yaoping").context["results"]
    assert [each.title for each in result.items] == ["乐平墟图"]


def test_pages_need_no_cookie_or_script_and_keep_text_as_text(shelf):
    odd = '"><b>'
    for answer in (
        page(q="章程"),
        page(q=odd, name=odd, library=odd, class_number=odd),
        page(decade=odd, sort=odd, page=odd),
        page("JZ000002/"),
        page("JZ000002/slip/", item=["1-1", "1-2", odd]),
    ):
        assert "&lt;b&gt;" in answer.text
        assert "<b>" not in answer.text.lower() and "<script" not in answer.text
        assert not answer.cookies


def test_a_call_slip_names_the_ticked_items(shelf):
    slip = page("JZ000001/slip/", item="1-3").text
    assert all(each in slip for each in ("I236.65/7734", "抢伞", "22-33", "佛山市图书馆"))
    assert "柜中缘" not in slip


def test_more_results_make_no_more_queries(shelf):
    counts = []
    for word in ("龙舟", "佛山"):
        with CaptureQueriesContext(connection) as queries:
            page(q=word)
        counts.append(len(queries))
    assert counts[0] == counts[1] <= 9


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (
            ["210 ##$a佛山$c粤剧团$d1983-1990", "701 #0$a马洪林", "711 02$a粤剧团", "702 #0$a刘翔"],
            "马洪林, 粤剧团. 剧本: 油印本[G]. 佛山: 粤剧团, 1983-1990.",
        ),
        (
            ["210 ##$a佛山$c[出版者不详]$d民国15 [1926]", *(f"701 #0$a{n}" for n in "甲乙丙丁")],
            "甲, 乙, 丙, 等. 剧本: 油印本[G]. 佛山: [出版者不详], 1926(民国15年).",
        ),
        (["210 ##$a佛山$c甲$d[1969?]"], "剧本: 油印本[G]. 佛山: 甲, [1969]."),
        ([], "剧本: 油印本[G]. [出版地不详]: [出版者不详], [出版年不详]."),
    ],
)
def test_citations(lines, expected):
    assert (
        citation(Marc(fields=tuple(map(parse_field, ["200 1#$a剧本$e油印本", *lines])))) == expected
    )
