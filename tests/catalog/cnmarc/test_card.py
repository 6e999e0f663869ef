import pytest

from catalog.cnmarc.card import Part, describe, multilevel, paragraphs, tracings
from catalog.cnmarc.formats.lines import parse_field
from catalog.cnmarc.record import Field, Marc

WORKED = "佛山市陶瓷企业 / 马洪林，何康乐编. — 佛山 : [出版者不详], 1980. — 2卷(84页) ; 31cm"
DOSSIER = (
    "200 1#$a佛山市陶瓷企业$9fo shan shi tao ci qi ye$f马洪林，何康乐编",
    "210 ##$a佛山$c[出版者不详]$d1980",
    "215 ##$a2卷(84页)$d31cm",
)


def record(*lines):
    return Marc(fields=tuple(map(parse_field, lines)))


def test_the_worked_description():
    assert describe(record(*DOSSIER)) == WORKED


def test_all_eight_areas_run_on_in_order():
    marc = record(
        "010 ##$a0-8044-2957-X$b精装$dCNY9.00",
        "200 1#$a佛山",
        "205 ##$a2版",
        "206 ##$a1:5000",
        "210 ##$a广州$d1990",
        "215 ##$a88页",
        "225 1#$a岭南文库",
        "300 ##$a内部资料",
    )
    assert (
        describe(marc) == "佛山. — 2版. — 1:5000. — 广州, 1990. — 88页. — "
        "(岭南文库). — 内部资料. — ISBN 0-8044-2957-X (精装) : CNY9.00"
    )


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (
            ["200 1#$a陶瓷$b专著$dPottery$e图录$f甲编$g乙译$zeng"],
            "陶瓷 [专著] = Pottery : 图录 / 甲编 ; 乙译",
        ),
        (["200 1#$a陶瓷$d= Pottery"], "陶瓷 = Pottery"),
        (
            ["200 1#$a抢伞$a柜中缘$f甲编$f乙编$c姑嫂游春$f丙编"],
            "抢伞 ; 柜中缘 / 甲编 ; 乙编. 姑嫂游春 / 丙编",
        ),
        (["200 1#$a物理学$h第一卷$i普通物理学"], "物理学. 第一卷, 普通物理学"),
        (["200 1#$a物理学$i电子物理学"], "物理学. 电子物理学"),
        (["205 ##$a2版$f甲修订$b增订本"], "2版 / 甲修订, 增订本"),
        (
            ["210 ##$a佛山$c甲社$a广州$c乙社$d1980$e南海$g丙厂$h1981"],
            "佛山 : 甲社 ; 广州 : 乙社, 1980 (南海 : 丙厂, 1981)",
        ),
        (["200 1#$a陶瓷", "210 ##$a$c甲社$d1980"], "陶瓷. — 甲社, 1980"),
        (["215 ##$a88页$c图$d26cm$e1光盘"], "88页 : 图 ; 26cm + 1光盘"),
        (
            ["225 1#$a甲丛书$f某馆编$x1000-0011$v3", "225 1#$a乙丛书"],
            "(甲丛书 / 某馆编, ISSN 1000-0011 ; 3) (乙丛书)",
        ),
        (["010 ##$d非卖品"], "非卖品"),
        (["010 ##$z7-0000$dCNY1.00", "010 ##$d赠送"], "ISBN 7-0000 (无效) : CNY1.00. — 赠送"),
        (
            ["200 1#$aPottery Ltd.", "300 ##$a油印本。", "300 ##$a残"],
            "Pottery Ltd. — 油印本。 — 残",
        ),
        ([], ""),
    ],
)
def test_the_prescribed_marks(lines, expected):
    assert describe(record(*lines)) == expected


def test_a_card_gives_each_note_a_paragraph_in_the_order_of_the_areas():
    marc = record(
        "010 ##$d非卖品",
        *DOSSIER,
        "300 ##$a内部资料",
        "304 ##$a题名自拟",
        "327 1#$a甲$a乙",
        "333 ##$a少儿",
        "830 ##$a待查",
    )
    assert paragraphs(marc) == [WORKED, "题名自拟", "甲 ; 乙", "内部资料", "非卖品"]


def test_the_multilevel_form_does_not_repeat_the_contents_notes():
    marc = record(
        *DOSSIER,
        "300 ##$a抢伞",
        "300 ##$a第1卷：柜中缘 / 吴建邦编剧",
        "300 ##$a第1卷：姑嫂游春",
        "300 ##$a第2卷：抢伞",
    )
    volumes = [
        [Part(1, "柜中缘", "吴建邦编剧", 20), Part(2, "姑嫂游春", "", 52)],
        [Part(1, "抢伞", "", 12)],
    ]
    assert multilevel(marc, volumes) == [
        (0, f"{WORKED}. — 抢伞"),
        (1, "第1卷. — 72页"),
        (2, "1, 柜中缘 / 吴建邦编剧. — 20页"),
        (2, "2, 姑嫂游春. — 52页"),
        (1, "第2卷. — 12页"),
        (2, "1, 抢伞. — 12页"),
    ]


def test_volumes_are_named_in_the_unit_of_215():
    assert multilevel(record("215 ##$a1册(3页)"), [[Part(1, "抢伞", "", 3)]])[1] == (
        1,
        "第1册. — 3页",
    )


def test_tracings_give_a_line_to_each_kind_of_access_point():
    marc = record(
        "517 1#$a石湾陶",
        "517 0#$a资料",
        "606 0#$a陶瓷$x历史$y佛山",
        "690 ##$aF426.7$v5",
        "701 #0$c(唐)$a杜甫$9du fu$4撰",
        "711 02$a佛山市$b文化局$4编",
    )
    assert tracings(marc) == [
        "Ⅰ. ①石湾陶",
        "Ⅱ. ①(唐) 杜甫 ②佛山市. 文化局",
        "Ⅲ. ①陶瓷 - 历史 - 佛山",
        "Ⅳ. ①F426.7",
    ]
    assert tracings(record("690 ##$aF426.7$v5")) == ["Ⅰ. ①F426.7"]


def test_invisible_characters_never_reach_a_card():
    fields = (
        Field("010", "  ", (("a", "7-218\u200e-00001-1"),)),
        Field("200", "1 ", (("a", "佛山\u200b秋色\u202e"), ("f", "\u200e"))),
        Field("517", "1 ", (("a", "秋\u202e色"),)),
    )
    marc = Marc(fields=fields)
    assert paragraphs(marc) + tracings(marc) == ["佛山秋色", "ISBN 7-218-00001-1", "Ⅰ. ①秋色"]
