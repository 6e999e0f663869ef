import pytest

from catalog.models import Record, SearchText
from catalog.search import finding, indexing, terms
from catalog.search.query import NOTHING, And, Field, Not, Or, exactly, phrase, words
from tests import make


@pytest.fixture(params=[400, 0], ids=["among the newest", "through the index"])
def found(request, cataloguer, monkeypatch):
    monkeypatch.setattr(finding, "WINDOW", request.param)
    said = ("701 #0$a陶志明$4编", "606 0#$a民俗", "010 ##$a7-5360-0001-4")
    make.record(cataloguer, *said, title="佛山秋色", items=[("灯色图录", "", 2)])
    make.record(cataloguer, title="南山陶瓷", items=[("民俗器皿", "", 1)], class_number="F426.7")

    def titles(query):
        records = finding.listed().order_by("-pk")
        ids = finding.find(records, query, 10).ids
        assert ids == [each.pk for each in finding.matching(records, query)]
        assert set(ids) == {e.pk for e in finding.matching(SearchText.objects.all(), query)}
        return "".join(Record.objects.get(pk=pk).title[0] for pk in ids)

    return titles


def test_fields_and_operators(found):
    first = Record.objects.get(title="佛山秋色")
    for query, wanted in [
        (words("陶"), "南佛"),
        (words("陶", Field.TITLE), "南"),
        (words("陶", Field.NAME), "佛"),
        (words("taozhiming", Field.NAME), "佛"),
        (words("taozhiming", Field.TITLE), ""),
        (words("民俗", Field.SUBJECT), "佛"),
        (words("民俗", Field.TITLE), "南"),
        (words("f4", Field.CLASS), "南"),
        (words("F4", Field.CALL_NUMBER), ""),
        (words(first.control_number, Field.CONTROL_NUMBER), "佛"),
        (exactly(first.control_number[:-1], Field.CONTROL_NUMBER), ""),
        (words("ISBN 7 5360 0001 4", Field.STANDARD_NUMBER), "佛"),
        (exactly("佛山秋色", Field.TITLE), "佛"),
        (exactly("佛山秋", Field.TITLE), ""),
        (phrase("山", Field.TITLE, start=True), ""),
        (phrase("nan shan", Field.TITLE, start=True), "南"),
        (And([words("山"), Not(words("秋色"))]), "南"),
        (Or([words("秋色"), words("陶瓷")]), "南佛"),
        (Or([words("秋色"), Not(words("山"))]), "佛"),
        (Not(words("秋色")), "南"),
        (Not(NOTHING), "南佛"),
        (words("%_"), ""),
        (words("F_2", Field.CLASS), ""),
        (And([words("山"), words("。")]), ""),
    ]:
        assert found(query) == wanted, query


def test_a_query_past_the_limits_is_refused(desk):
    with pytest.raises(terms.QueryTooLong):
        finding.matching(finding.listed(), Or([words("山")] * 33))
    assert "at most 32 words" in desk.get("/search/", {"q": "山 " * 33}).text
    assert "at most 300 characters" in desk.get("/search/", {"q": "山" * 301}).text


def test_a_version_is_found_by_its_own_words(cataloguer):
    text = indexing.text_of_version(make.submitted(cataloguer).pending)
    assert "\n抢伞\n" in text.text
    assert "\n qiang san\n" in text.syllables
