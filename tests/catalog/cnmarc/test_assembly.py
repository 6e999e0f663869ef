from datetime import datetime
from decimal import Decimal

import pytest

from catalog.cnmarc.assembly import Facts, HouseStyle, assemble, size_statement
from catalog.cnmarc.card import Part
from catalog.cnmarc.contents_note import contents_fields, listed_items
from catalog.cnmarc.draft import Draft
from catalog.cnmarc.formats.lines import parse_field, record_lines
from catalog.cnmarc.record import Marc
from dossiers.chinese.readings import read

NOW = datetime(2026, 12, 21, 9, 30)
PLAYS = [Part(1, "柜中缘", "吴建邦编剧", 20), Part(2, "姑嫂游春", "", 1)]
USUAL = HouseStyle(region="440000")


def assembled(*lines, volumes=(PLAYS,), style=USUAL):
    draft = Draft(Marc(fields=tuple(map(parse_field, lines))))
    facts = Facts(read("佛山秋色"), volumes, Decimal("30.2"), None, "612026000001", NOW, NOW)
    return assemble(draft, facts, style)


def test_a_whole_record_from_almost_nothing():
    assert record_lines(assembled(f"100 ##$a{'*' * 17}em#y0chiy50######ea"))[1:] == [
        "001 612026000001",
        "005 20261221093000.0",
        "100 ##$a20261221u########em#y0chiy50######ea",
        "102 ##$aCN",
        "200 1#$a佛山秋色$9fo shan qiu se",
        "210 ##$a[出版地不详]$c[出版者不详]$d[出版年不详]",
        "215 ##$a1卷(21页)$d31cm",
        "300 ##$a柜中缘 / 吴建邦编剧. 姑嫂游春",
    ]


@pytest.mark.parametrize(
    ("place", "codes"),
    [
        ("佛山", "$aCN$b440000"),
        ("[香港]", "$aCN$b810000"),
        ("Hong Kong", "$aCN$b810000"),
        ("曲阜", "$aCN$b370000"),
        ("新加坡", "$aSG"),
        ("东京", "$aJP"),
        ("佛山$a新加坡$a广州", "$aCN$b440000$aSG"),
        ("广州、香港", "$aCN$b440000$aCN$b810000"),
        ("某镇", "$aCN"),
    ],
)
def test_102_agrees_with_210(place, codes):
    assert f"102 ##{codes}" in record_lines(assembled(f"210 ##$a{place}"))


def test_a_date_that_cannot_be_read_is_kept_and_coded_as_unknown():
    marc = assembled(f"100 ##$a{'*' * 17}em#y0chiy50######ea", "210 ##$d去年秋天")
    assert (marc.first("210", "d"), marc.first("100", "a")[8:17]) == ("去年秋天", "u        ")


@pytest.mark.parametrize(
    ("height", "width", "size"),
    [
        ("31", "22", "31cm"),
        ("22", "32.1", "22×33cm"),
        ("27", "13", "27×13cm"),
        ("30", "15", "30cm"),
    ],
)
def test_sizes(height, width, size):
    assert size_statement(Decimal(height), Decimal(width)) == size


def test_a_library_can_count_in_ce_and_do_without_pinyin():
    marc = assembled("701 #0$a马洪林", volumes=[PLAYS] * 2, style=HouseStyle("册", pinyin=False))
    assert marc.first("215", "a") == "2册(42页)"
    assert [note[:4] for note in marc.values("300", "a")] == ["第1册：", "第2册："]
    assert "$9" not in "".join(record_lines(marc))


def test_a_long_contents_note_splits_between_items_and_reads_back():
    parts = [Part(n, f"{n}{'𠮷' * 150}", "某某编", 1) for n in range(80)]
    marc = assembled(volumes=[parts, PLAYS])
    assert max(len(note.encode()) for note in marc.values("300", "a")) in range(9000, 9995)
    assert listed_items(contents_fields(marc)) == [
        (number, part.title, part.responsibility)
        for number, volume in enumerate([parts, PLAYS], 1)
        for part in volume
    ]
