from itertools import product

import pytest
from django.db import connection, transaction

from catalog.exchange import record_import
from catalog.models.lookup import SearchText
from catalog.search import finding, similar, terms
from dossiers.services import dossiers, items, readings
from tests import make


@pytest.fixture(params=["among the newest", "through the index"])
def found(request, desk, monkeypatch):
    """Both ways of finding must give the same answers."""
    if request.param == "through the index":
        monkeypatch.setattr(finding, "WINDOW", 0)

    def titles(q="", **filters):
        return [row[0].title for row in desk.get("/search/", {"q": q, **filters}).context["rows"]]

    return titles


def test_the_ways_people_ask(found, cataloguer):
    said = ("300 ##$a油印本", "701 #0$a区志明$4编")
    make.submitted(cataloguer, *said, title="佛山秋色", items=[("粵劇ISO曲本", "曾三多抄", 2)])
    make.submitted(cataloguer, title="南山陶瓷", items=[("产品目录", "", 1)], class_number="F426.7")
    chinese = "佛|色|秋色|山秋色|佛山 曲本|粤剧|粵劇|劇iso|油印|志明|三多|《佛山》|ＩＳＯ"
    pinyin = "foshanqiuse|fo shan|FoShan|shanqiu|foshanq|fsqs|sqs|qs|yueju|ouzhiming|zeng san"
    for q in f"{chinese}|{pinyin}|I236|i236.6|I|I236.65/7".split("|"):
        assert found(q) == ["佛山秋色"], q
    assert found("山") == ["南山陶瓷", "佛山秋色"]
    for nothing in ("色粤", "佛山 陶瓷", "anshan", "I237", "%", '"', "秋 OR 陶"):
        assert found(nothing) == [], nothing


def test_a_syllable_that_could_be_two_finds_both(found, cataloguer):
    for title in ("黎明", "利民歌集", "利民路"):
        make.dossier(cataloguer, title, items=())
    assert (found("liming"), found("li min g")) == (["利民歌集", "黎明"], ["利民歌集"])


def test_the_index_follows_every_write(found, cataloguer):
    dossier = make.dossier(cataloguer)
    items.change_item(actor=cataloguer, item=dossier.items.get(number=3), text=make.text("窑变"))
    assert (found("抢伞"), found("窑变")) == ([], ["佛山粤剧剧本"])
    dossiers.discard_dossier(actor=cataloguer, dossier=dossier)
    assert found("窑变") == []


def test_the_index_follows_the_lexicon(found, cataloguer):
    make.submitted(cataloguer, "711 02$a长塘剧团$4编")
    readings.keep_word(actor=cataloguer, text="长塘", pinyin="zhang tang")
    assert (found("changtang"), found("zhangtang")) == ([], ["佛山粤剧剧本"])


def test_filters_and_orders(found, cataloguer, outsider):
    make.submitted(cataloguer, title="乙资料", class_number="R711.1")
    make.submitted(outsider, title="丙资料", class_number="R711=6")
    make.record(cataloguer, title="甲资料", class_number="F426.7")
    assert found("资料", sort="pinyin") == ["丙资料", "甲资料", "乙资料"]
    assert found("资料", sort="shelf") == ["甲资料", "丙资料", "乙资料"]
    assert found("资料", state="draft") == found(class_number="f4") == ["甲资料"]
    assert found(library=outsider.library_id) == found(cataloguer=outsider.pk) == ["丙资料"]
    assert (len(found(since="2020-01-01")), found(until="2020-01-01")) == (3, [])


def test_paging_past_the_window_misses_and_repeats_nothing(cataloguer, monkeypatch):
    made = [make.dossier(cataloguer, f"秋色{n}", []).record.pk for n in range(9)]
    monkeypatch.setattr(finding, "WINDOW", 5)
    records, words = finding.listed().order_by("pk"), terms.parse("秋色")
    assert finding.find(records, words, needed=3)[:2] == (made[:5], False)
    assert finding.find(records, words, needed=6)[:2] == (made, True)


@pytest.mark.parametrize("order", finding.ORDERS.values())
def test_every_way_of_finding_gives_the_first_matches_in_order(cataloguer, monkeypatch, order):
    for n in range(30):
        make.dossier(cataloguer, f"{'秋色' if n % 3 else '陶瓷'}{'年画' * (n < 5)}{n * 7 % 30}", [])
    monkeypatch.setattr(finding, "WINDOW", 8)
    monkeypatch.setattr(finding, "COUNT_UP_TO", 6)
    monkeypatch.setattr(finding, "SPARE", 2)
    records = finding.listed().order_by(*order)
    for typed, needed in product(["秋色", "陶", "nianhua", "秋色年画", "龙舟"], [1, 4, 9, 19, 25]):
        every = [each.pk for each in finding.matching(records, terms.parse(typed))]
        ids, is_complete, at_least = finding.find(records, terms.parse(typed), needed)
        assert ids == every[: len(ids)]
        assert ids == every if is_complete else len(ids) > needed
        assert at_least <= len(every)


def test_no_limit_or_common_word_draws_postgresql_away_from_its_index(db):
    if connection.vendor != "postgresql":
        pytest.skip("SQLite has only the one way to ask its index.")
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(
            "INSERT INTO catalog_searchtext (record_id, codes, initials, syllables, text, tokens)"
            " SELECT n, '', '', '', repeat('秋色', 99), '秋色' FROM generate_series(1, 20000) n"
        )
        cursor.execute("SELECT gin_clean_pending_list('search_tokens')")
        cursor.execute("ANALYZE catalog_searchtext")
        for word in ("秋色", "龙舟"):
            newest = finding.matching(SearchText.objects.order_by("-pk"), terms.parse(word))
            assert "Index Scan on search_tokens" in newest[:1].explain()
        transaction.set_rollback(True)


def test_a_result_says_where_the_item_is_and_a_scan_opens_the_dossier(desk, cataloguer):
    dossier = make.dossier(cataloguer, items=[("阿福", "", 70), *make.PLAYS])
    assert "volume 2, no. 3, leaves 22-33" in desk.get("/search/?q=qiangsan").text
    assert desk.get("/search/", {"q": dossier.number.lower()}).url == dossier.get_absolute_url()


def test_likely_duplicates_by_title_or_by_items(cataloguer):
    record = make.record(cataloguer)
    assert [twin.record for twin in similar.twins("佛山市粵劇剧本")] == [record]
    assert similar.twins("佛山陶瓷企业") == similar.twins(record.title, own=record.pk) == []
    assert similar.twins("旧戏文", ["抢伞", "柜中缘", "别的"]) == [(record, 2)]


ELSEWHERE = """010 ##$a7-5360-0001-4(精装)$z978-7-5360-9999-0
011 ##$a1000-0003
091 ##$a10019.1985
200 1#$a靑山戱曲$9qing shan hu qu
423 #0$12001#$a榕阴夜话$1701#0$a区某丁$4著
517 1#$a乐群$9yuequn
692 ##$a44.568
905 ##$dI277.2$e7
905 ##$s善/1234$sJ8/5

010 ##$a978-0-306-40615-7
200 1#$a别\u202e的\u200b书$f某\u202e人"""


def test_another_system_s_record_is_found_by_all_that_it_holds(found, cataloguer):
    record_import.import_records(actor=cataloguer, name="x", data=ELSEWHERE.encode())
    numbers = "9787536000018|ISBN 978-7-5360-0001-8|isbn:7536000014|ISBN 7 5360 0001 4|7-5360"
    numbers += "|978-7-5360-9999-0|ISSN 1000-0003|10019.1985|44.568|I277.2/7|善/1234|j8/5"
    words = "青山戏曲|榕阴|区某丁|oumouding|qingshanxiqu|shan hu qu|qshq|yue qun"
    for q in f"{numbers}|{words}".split("|"):
        assert found(q) == ["靑山戱曲"], q
    assert found("0-306-40615-2") == found("别的书") == ["别的书"]


def test_every_word_counts(found, cataloguer):
    make.dossier(cataloguer, "一二三四五六七八", items=())
    assert found("一 二 三 四 五 六 七 八") != found("一 二 三 四 五 六 七 八 九") == []


def test_an_item_is_found_by_any_likely_reading(desk, cataloguer):
    make.dossier(cataloguer, items=[("朝阳", "", 1), ("抢伞", "", 1)])
    for q in ("chaoyang", "zhaoyang"):
        [(_row, hits, _more)] = desk.get("/search/", {"q": q}).context["rows"]
        assert [hit.title for hit in hits] == ["朝阳"]


def test_the_filters_keep_what_was_chosen(desk, cataloguer):
    page = desk.get("/search/", {"cataloguer": cataloguer.pk, "class_number": '"I'}).text
    assert f'<option value="{cataloguer.pk}" selected>cataloguer<' in page
    assert 'name="class_number" value="&quot;I"' in page
