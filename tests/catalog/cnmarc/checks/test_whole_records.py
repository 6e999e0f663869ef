from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from catalog.cnmarc.checks import check
from catalog.cnmarc.dates import parse_date
from catalog.cnmarc.dictionary import FIELDS
from catalog.cnmarc.formats import read_records
from catalog.cnmarc.record import PINYIN_TAGS, Field, Marc
from dossiers.chinese.readings import read
from tests.catalog.cnmarc.checks.cases import CASES
from tests.catalog.cnmarc.checks.records import BOOK, DOSSIER, GENERAL, changed

SOUND_DOSSIERS = [
    ["200 1#$a佛山粤剧剧本$e1983-1990", "701", "300 ##$a著者号据题名取号"],
    ["200 1#$a月亮湾$f[某公司编]", "701", "711 02$a某公司$4编"],
    ["200 1#$a陶瓷$f马洪林[等]编", "304 ##$a编者还有：何康乐、刘汉鼎、谭青霜"],
    [
        "200 1#$a陶瓷$f马洪林，何康乐编$g(清)仇兆鳌注",
        "701 #0$a马洪林$4编",
        "701 #0$a何康乐$4编",
        "702 #0$c(清)$a仇兆鳌$4注",
    ],
    ["200 1#$a粵劇曲本$f馬洪林編", "540 1#$a粤剧曲本", "210 ##$a廣州$c文化館$d1980"],
    ["200 1#$a１９８０ 年 CCTV 专访,𠀀仔[稿]$f马洪林编"],
    ["300 ##$a第2卷：柜中缘 / 吴建邦编剧. 通知,附件;１０ 号（稿）. CCTV专访"],
    ["210 ##$a[出版地不详]$c[出版者不详]$d[出版年不详]", "102 ##$aCN", GENERAL.format("u        ")],
    ["215 ##$a1册(33页)$d31×31cm", "105 ##$aa   z   000by", "106 ##$ah"],
    ["215 ##$a1卷(33页)$d31×16cm", "690 ##$aD0-0$v5", "905 ##$fD0-0/MHL/2"],
]


def with_pinyin(field):
    if field.tag not in PINYIN_TAGS:
        return field
    subfields = list(field.subfields)
    subfields.insert(
        subfields.index(("a", field.first("a"))) + 1, ("9", read(field.first("a")).pinyin)
    )
    return field.with_subfields(subfields)


def records_in(samples, name):
    return [entry.marc for entry in read_records((samples / "records" / name).read_bytes())]


@pytest.mark.parametrize("lines", SOUND_DOSSIERS)
def test_a_dossier_made_by_the_rules_has_no_finding(lines):
    marc = changed(DOSSIER, *lines)._replace(leader="00000cbc0 2200000   450 ")
    assert check(marc, dossier=True) == []
    assert check(marc.with_fields(map(with_pinyin, marc.fields)), dossier=True) == []


@pytest.mark.parametrize(
    "typed", ["1983-1990", "民國15年", "宣统元年", "约1969", "1960年代", "1983-", "19??", ""]
)
def test_every_kind_of_date_agrees_with_its_code(typed):
    date = parse_date(typed)
    marc = changed(DOSSIER, f"210 ##$a佛山$c文化馆$d{date.statement}", GENERAL.format(date.coded))
    assert check(marc, dossier=True) == []


def test_unknown_fields_and_other_systems_holdings_are_no_finding():
    marc = changed(BOOK, "997 xy?$$a", "CAT ##$aZW", "905 #1$aBNU$zbcp", "905 ##$aBSD")
    assert check(marc) == []


def test_an_electronic_resource_needs_no_coded_data_for_print():
    assert check(changed(BOOK, "105", "106", "135 ##$adrbn")) == []


@pytest.mark.parametrize(
    ("leader", "code"), [("00000xam0 2200000   450 ", "coded-value"), ("00000nam0", "coded-length")]
)
def test_the_leader_is_checked(leader, code):
    assert [(found.tag, found.code) for found in check(BOOK._replace(leader=leader))] == [
        ("LDR", code)
    ]


def test_a_hash_typed_for_a_blank_is_put_right():
    marc = BOOK.replacing(BOOK.get("105"), Field("105", "  ", (("a", "y###z###000yy"),)))
    [finding] = check(marc)
    assert marc.replacing(finding.fix.before, finding.fix.after) == BOOK


def test_an_unreadable_date_is_only_a_warning():
    marc = changed(DOSSIER, "210 ##$a佛山$c文化馆$d早年")
    assert [found.level for found in check(marc, dossier=True)] == ["warning"]
    assert [found.level for found in check(marc)] == ["warning"]


def test_a_plain_u_may_stand_for_an_umlaut_before_e():
    assert check(changed(BOOK, "701", "200 1#$a战略$9zhan lue")) == []


def test_errors_come_first():
    findings = check(changed(BOOK, "005 x", "801"))
    assert [(found.level, found.tag) for found in findings] == [
        ("error", "801"),
        ("warning", "005"),
    ]


def test_a_dossier_is_held_to_table_2_and_a_book_to_the_book_rules():
    marc = changed(DOSSIER, "690")
    assert str(check(marc, dossier=True)[0].source).endswith("Loose Materials, table 2")
    assert str(check(marc)[0].source) == "Cataloguing Rules for Chinese Books, field 690"


def test_the_vendor_records_have_no_errors_and_few_warnings(samples):
    records = records_in(samples, "vendor38_gbk.iso")
    findings = Counter((found.level, found.code) for marc in records for found in check(marc))
    assert len(records) == 38
    assert findings == {("warning", "illustrations-undescribed"): 1, ("warning", "timestamp"): 1}


def test_both_faults_of_the_worksheet_are_named(samples):
    [marc] = records_in(samples, "dp2_worksheet.txt")
    named = {(found.tag, found.code) for found in check(marc) if found.level == "error"}
    assert {("200", "field-repeated"), ("106", "stray-text")} <= named


KNOWN_FIELDS = sorted(
    {field for case in CASES for field in case.record(case.faulty).fields if len(str(field)) < 200}
)
TEXT = st.one_of(
    st.text(st.characters(exclude_categories=()), max_size=40),
    st.text("0129²٣ #|-×.cm[]()?年版一十卷页，:/AF陶\ud800", max_size=13),
    st.sampled_from([value for field in KNOWN_FIELDS for _, value in field.subfields]),
)
ODD_FIELDS = st.builds(
    Field,
    st.sampled_from([*FIELDS, "", "LDR", "9"]),
    st.text(" 012x", max_size=3),
    st.lists(st.tuples(st.sampled_from([*"aaaabcdfgvz149", "", "ab"]), TEXT), max_size=4).map(
        tuple
    ),
    st.just("") | TEXT,
)


@settings(max_examples=300)
@given(
    st.just(BOOK.leader) | TEXT,
    st.lists(ODD_FIELDS | st.sampled_from(KNOWN_FIELDS), max_size=12),
    st.booleans(),
)
def test_any_record_is_checked_and_every_fix_changes_it(leader, fields, dossier):
    marc = Marc(leader, (*fields, *DOSSIER.without(*(field.tag for field in fields)).fields))
    for finding in check(marc, dossier=dossier):
        assert str(finding.message)
        if finding.fix:
            assert str(finding.fix.label)
            assert marc.replacing(finding.fix.before, finding.fix.after) != marc
