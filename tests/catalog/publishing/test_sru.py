from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from catalog.publishing import limits, searching
from catalog.publishing.sru import cql
from catalog.publishing.sru.diagnostics import Diagnostic
from tests.catalog.publishing.doors import sru, stranger, texts, titles

PLAYS, KILNS, BOATS = "佛山粤剧剧本", "石湾陶瓷企业", "南海龙舟"
FOUND = {
    "粵劇": [PLAYS],
    "qiangsan": [PLAYS],
    "佛山\u3000陶瓷": [KILNS],
    "佛山 陶瓷 企业": [KILNS],
    "shi wan": [KILNS],
    "dc.title = 佛山": [PLAYS],
    "title=陶瓷 价目": [KILNS],
    'dc.title any "龙舟 陶瓷"': [KILNS, BOATS],
    'dc.title all "龙舟 陶瓷"': [],
    'dc.title adj "陶瓷 企业"': [KILNS],
    'dc.title adj "企业 陶瓷"': [],
    "dc.title == 南海龙舟": [BOATS],
    "dc.title == 南海": [],
    "dc.title == 南海*": [BOATS],
    "dc.title = ^龙舟": [],
    "dc.title <> 南海龙舟": [PLAYS, KILNS],
    "dc.creator = 马洪林 NOT 陶瓷": [PLAYS],
    "dc.creator = 谭青霜": [PLAYS],
    "dc.creator = 陶瓷": [],
    "dc.subject = 戏曲 or dc.subject = K892": [PLAYS, BOATS],
    "龙舟 or 陶瓷 and 马洪林": [KILNS],
    "龙舟 or (陶瓷 and 马洪林)": [KILNS, BOATS],
    "local.class = F": [KILNS],
    "rec.id = JZ000003": [BOATS],
    "rec.id = JZ00000": [],
    '> t = "info:srw/cql-context-set/1/dc-v1.1" t.title = 龙舟': [BOATS],
    "cql.allRecords = 1": [PLAYS, KILNS, BOATS],
    '"%"': [],
    "𠮷祥": [KILNS],
}


def test_each_query_finds_what_it_says(shelf):
    for query, expected in FOUND.items():
        answer = sru(query)
        assert (texts(answer, "uri"), titles(answer)) == ([], expected), query
        assert texts(answer, "numberOfRecords") == [str(len(expected))]


@pytest.mark.parametrize(
    ("query", "number"),
    [
        ("a and", 10),
        ('"a', 10),
        ("(a", 10),
        (" ", 10),
        ("a" * 1001, 12),
        ("(" * 40 + "a" + ")" * 40, 13),
        ("foo.title = a", 15),
        ("dc.coverage = a", 16),
        ("shelf = a", 16),
        ("dc.title < a", 19),
        ("dc.title near a", 19),
        ("dc.title =/fuzzy a", 20),
        ("a" * 201, 23),
        ('""', 27),
        ("a*b", 28),
        ("a?", 28),
        ("a^b", 32),
        (" or ".join("a" * 25), 38),
        ('"' + " 佛" * 40 + '"', 38),
        ("a prox b", 39),
        ("a and/rel.x b", 46),
        ("a sortBy dc.title", 80),
    ],
)
def test_what_cannot_be_done_is_diagnosed(query, number):
    with pytest.raises(Diagnostic) as raised:
        cql.translate(query)
    assert raised.value.number == number


def test_parameters_are_diagnosed(shelf):
    for asked, number in [
        ({"version": "3.0"}, 5),
        ({"operation": "scan"}, 4),
        ({"startRecord": "0"}, 6),
        ({"maximumRecords": "²"}, 6),
        ({"query": ""}, 7),
        ({"colour": "<red>\x00"}, 8),
        ({"startRecord": "3"}, 61),
        ({"recordSchema": "mods"}, 66),
        ({"version": "1.2", "recordPacking": "json"}, 71),
        ({"stylesheet": '"?><x>'}, 110),
    ]:
        assert texts(sru(**{"query": "佛山"} | asked), "uri") == [f"info:srw/diagnostic/1/{number}"]


def test_pages_follow_each_other(shelf, monkeypatch):
    monkeypatch.setattr(limits, "PAGE_RECORDS", 2)
    first = sru("cql.allRecords=1", maximumRecords=10**9)
    assert (titles(first), texts(first, "nextRecordPosition")) == ([PLAYS, KILNS], ["3"])
    last = sru("cql.allRecords=1", startRecord=3)
    assert (titles(last), texts(last, "nextRecordPosition")) == ([BOATS], [])
    assert texts(last, "recordPosition") == ["3"]
    assert texts(sru("佛山", maximumRecords=0), "record") == []


def test_each_version_has_its_own_envelope(shelf):
    old = sru("陶瓷", version="1.2", operation="searchRetrieve", recordPacking="string")
    assert old.tag == "{http://www.loc.gov/zing/srw/}searchRetrieveResponse"
    assert titles(ElementTree.fromstring(texts(old, "recordData")[0])) == [KILNS]
    new = stranger().post("/sru", "query=taoci", "application/x-www-form-urlencoded")
    root = ElementTree.fromstring(new.content)
    assert root.tag.startswith("{http://docs.oasis-open.org/ns/search-ws/sruResponse}")
    assert (titles(root), texts(root, "recordXMLEscaping")) == ([KILNS], ["xml"])


def test_dublin_core(shelf):
    [record] = sru("粤剧", recordSchema="dc").iterfind(".//{*}dc")
    assert [(each.tag.partition("}")[2], each.text) for each in record] == [
        ("identifier", "http://testserver/catalogue/JZ000001/"),
        ("title", "佛山粤剧剧本 : 油印本"),
        ("creator", "马洪林"),
        ("creator", "何康乐"),
        ("subject", "戏曲"),
        ("subject", "I236.65"),
        ("description", "柜中缘 / 吴建邦编剧. 姑嫂游春 / 刘汉鼎编剧. 抢伞 / 谭青霜编剧"),
        ("publisher", "佛山市粤剧团"),
        ("date", "1983/1990"),
        ("type", "Collection"),
        ("type", "Text"),
        ("format", "1卷(33页) ; 31cm"),
        ("language", "chi"),
        ("identifier", shelf[0].control_number),
        ("identifier", "I236.65/7734"),
        ("source", "佛山市图书馆"),
    ]


def test_every_index_that_explain_lists_can_be_searched(db):
    names = [f"{each.get('set')}.{each.text}" for each in sru().iterfind(".//{*}map/{*}name")]
    assert "dc.title" in names
    assert [name for name in names if texts(sru(f"{name} = a1"), "uri")] == []


def test_the_deepest_query_allowed_is_one_that_the_database_can_run(shelf):
    for operators in (["and", "or"], ["not"], ["not", "or"]):
        query, ran = "xianan", 0
        for level in range(limits.QUERY_TERMS):
            query = f"xianan {operators[level % len(operators)]} ({query})"
            uris = texts(sru(query), "uri")
            assert uris in ([], ["info:srw/diagnostic/1/38"])
            ran += not uris
        assert 4 < ran < limits.QUERY_TERMS


PIECES = """and or not prox sortBy ( ) = == <> < > / " \\ * ? ^ % _ ' dc.title cql.allRecords rec.id
    any all adj local.class 佛山 陶 fo shan I236.65 - . \x00 ]]> <x> &""".split()  # noqa: SIM905


def test_any_query_gets_well_formed_xml_with_a_count_or_a_diagnostic(shelf):
    @settings(max_examples=200)
    @given(st.lists(st.sampled_from(PIECES) | st.text(max_size=4), max_size=9), st.booleans())
    def ask(pieces, is_spaced):
        answer = sru((" " if is_spaced else "").join(pieces))
        [count], uris = texts(answer, "numberOfRecords"), texts(answer, "uri")
        assert len(titles(answer)) == int(count) <= (0 if uris else 3)
        assert answer.find(".//x") is None

    ask()


def test_booleans_are_those_of_sets(shelf):
    leaves = [query for query in FOUND if " or " not in query and "NOT" not in query]
    sets = {query: set(searching.all_matches(cql.translate(query))) for query in leaves}
    operations = {"and": set.intersection, "or": set.union, "not": set.difference}

    def joined(sides):
        return st.builds(
            lambda a, op, b: (f"({a[0]}) {op} ({b[0]})", operations[op](a[1], b[1])),
            sides,
            st.sampled_from(list(operations)),
            sides,
        )

    @given(st.recursive(st.sampled_from(list(sets.items())), joined, max_leaves=5))
    def ask(case):
        assert list(searching.all_matches(cql.translate(case[0]))) == sorted(case[1])

    ask()
