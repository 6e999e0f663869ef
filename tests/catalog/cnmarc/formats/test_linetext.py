import pytest

from catalog.cnmarc.record import NEW_LEADER
from tests.catalog.cnmarc.formats.examples import entries, lines

EXPECTED = ["105 ##$ay###z", "200 1#$a抢伞$f谭青霜编", "461 #0$12001#$a文丛", "701 #0$a谭青霜"]


@pytest.mark.parametrize(
    "text",
    [
        "105 ## $a y###z\n200 1# $a 抢伞$f 谭青霜编\n461 #0 $1 2001# $a 文丛\n701 #0 $a 谭青霜",
        "105##@ay###z\r\n2001#@a抢伞@f谭青霜编\r\n461#0@12001 @a文丛\r\n701#0@a谭青霜",
        "105  ǂay   z\r2001 ǂa抢伞ǂf谭青霜编\r461 0ǂ12001 ǂa文丛\r701 0ǂa谭青霜\r***",
        "105    ■ay   z\n200 1  ■a抢伞■f谭青霜编\n461  0 ■12001 ■a文丛\n701  0 ■a谭青霜",
        "105\t|a y^^^z\n2001\t|a 抢伞 |f 谭青霜编\n461 0\t|1 2001  |a 文丛\n701 0\t|a 谭青霜",
        "105 __$ay   z\n  200 1-$a抢伞$f谭青霜编\n461 ^0$12001_$a文丛\n701 0 $a谭青霜",
        "=105  \\\\$ay   z\n=200  1\\$a抢伞$f谭青霜编\n=461  \\0$12001\\$a文丛\n=701  \\0$a谭青霜",
    ],
    ids=["loose materials", "book rules", "dp2", "tcmarc", "aleph", "mixed blanks", "marcedit"],
)
@pytest.mark.parametrize("leader", ["", "LDR 00000nam0#2200000###450#\n"])
def test_the_usual_notations(leader, text):
    assert lines(leader + text) == [EXPECTED]


@pytest.mark.parametrize(
    "line",
    [
        "00000nam0#2200000###450#   为无层次关系的图书专著新记录。",
        "LDR\t-----nam0 22-----   450",
        "000 00000nam0^2200000^^^450_",
        "头标区：00000nam0-2200000---450-",
    ],
)
def test_leaders(line):
    (entry,) = entries(f"{line}\n200 1#$a抢伞")
    assert (entry.marc.leader, entry.warnings) == (NEW_LEADER, ())


@pytest.mark.parametrize(
    ("opening", "cause"), [("", "no leader"), ("LDR 0nam0 22 450\n", "rebuilt")]
)
def test_a_missing_or_malformed_leader_is_supplied(opening, cause):
    (entry,) = entries(f"{opening}200 1#$a抢伞")
    assert entry.marc.leader == NEW_LEADER
    assert cause in str(entry.warnings[0])


def test_text_copied_from_the_standard():
    text = (
        "示例：\n\n200 1# $a 佛山市陶瓷企业$f 马洪林，何康\n\n乐编\n\n300 ## $a 附\n\n"
        "1980 年工作总结\n\n300 ## $a 抢伞 / 谭青霜编剧.\n\n柜中缘 / 吴\n\n建邦编剧\n\n"
        "200 1# $a 佛山秋色\n\n200 1# $a 剧本$e1983-\n1990$f某某编"
    )
    assert lines(text) == [
        [
            "200 1#$a佛山市陶瓷企业$f马洪林，何康乐编",
            "300 ##$a附1980 年工作总结",
            "300 ##$a抢伞 / 谭青霜编剧. 柜中缘 / 吴建邦编剧",
        ],
        ["200 1#$a佛山秋色"],
        ["200 1#$a剧本$e1983-1990$f某某编"],
    ]
    warnings = "".join(map(str, entries(text)[0].warnings))
    assert "“示例：” is not a field" in warnings
    assert "“乐编” has no tag" in warnings


def test_records_with_nothing_between_them():
    assert len(entries("001 1\n200 1#$a甲\n001 2\n200 1#$a乙\n690 ##$aI\n200 1#$a丙")) == 3


def test_only_the_delimiter_in_use_divides():
    assert lines("300 ##$aa@b.cn |a $$5\n997  ǂA1|a $b") == [
        ["300 ##$aa@b.cn |a $$5", "997 ##$A1|a $$b"]
    ]


def test_letter_tags_and_stray_text_are_kept():
    assert lines("FMT\tBK\n106  ar\n200 1#抢伞$f某某\nOWN\t|a ZC") == [
        ["FMT ##BK", "106 ##ar", "200 1#抢伞$f某某", "OWN ##$aZC"]
    ]


def test_what_editors_and_web_pages_add():
    text = "```txt\n00161 \n2001\xa0ǂa抢伞ǂ9qiang\xa0san \n```\n"
    assert lines(text) == [["001 61", "200 1#$a抢伞$9qiang san"]]
