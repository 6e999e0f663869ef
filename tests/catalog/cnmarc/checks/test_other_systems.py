import pytest

from catalog.cnmarc.checks import check
from catalog.cnmarc.dictionary import FIELDS, POSITIONS
from tests.catalog.cnmarc.checks.records import BOOK, changed


def general(audience="em ", language="chi", transliteration="y", script="ea"):
    return f"100 ##$a20260305d1980    {audience}y0{language}{transliteration}50      {script}"


def findings(*lines, kind="am"):
    marc = changed(BOOK, *lines)._replace(leader=f"00000n{kind}0 2200000   45  ")
    return [(each.code, each.level) for each in check(marc)]


@pytest.mark.parametrize(
    "line",
    [
        *(general(audience=codes) for codes in ("m||", "z  ", "|||")),
        *(general(transliteration=code) for code in "gh"),
        *(general(script=code) for code in ("ed", "ee", "ef", "eg", "eh", "jf", "ma")),
        "105 ##$ay|||z|||000iy",
        *(f"101 0#$achi$a{code}" for code in ("mnc", "tib", "sit", "scr", "qaa")),
        *(f"801 #0$a{code}$bX" for code in ("SG", "SU", "XX")),
        "327 2#$a上编",
        "327 11$b上编$p1-20",
        "215 ##$a84页$b宣纸$d26cm",
        "600 #0$a某某$t文集",
        "601 02$a某社$t章程",
        "602 ##$a某氏$t家训",
        "011 ##$a1000-0003",
        "091 ##$a10019.1985$dCNY0.50",
        "423 #0$12001 $a樵歌$1701 0$a某某$4著",
        "410 #0$12001$a丛书",
        "488 #0$t樵歌$a某某",
        "856 4#$uhttps://example.org/1",
    ],
)
def test_what_other_systems_write_is_valid(line):
    assert findings(line) == []


@pytest.mark.parametrize(
    ("line", "finding"),
    [
        (general(script="qq"), ("coded-value", "warning")),
        ("106 ##$aq", ("coded-value", "warning")),
        ("300 1#$a附注", ("indicator", "warning")),
        (general(language="chn"), ("language-code", "error")),
        ("101 0#$achn", ("language-code", "error")),
        ("101 0#$axqz", ("language-code", "error")),
        ("801 #0$aZZ$bX", ("country-code", "error")),
    ],
)
def test_an_unlisted_code_warns_and_an_impossible_one_is_an_error(line, finding):
    assert findings(line) == [finding]


def test_only_modern_books_need_105_and_106():
    for kind in ("as", "um", "vm", "nm"):
        assert findings("105", "106", kind=kind) == []
    assert findings("105", "106", "690", "140 ##$a" + "|" * 28, "696 ##$a集部") == []
    assert findings("105") == [("field-missing", "error")]


def test_the_dictionary_has_the_fields_of_other_systems_and_offers_only_common_codes():
    wanted = "011 091 301 302 303 324 410 423 463 464 488 686 692 856"
    assert set(wanted.split()) <= FIELDS.keys()
    assert "z" not in POSITIONS["105"][0].codes
    assert "z" not in next(span for span in POSITIONS["100"] if span.start == 17).codes
