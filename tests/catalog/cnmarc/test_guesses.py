import pytest

from catalog.cnmarc import editing
from catalog.cnmarc.assembly import HouseStyle
from catalog.cnmarc.contents_note import item_note
from catalog.cnmarc.draft import Draft
from catalog.cnmarc.formats.lines import field_line, parse_field
from catalog.cnmarc.guesses import date_from_items, draft_guesses, statement_guess
from catalog.cnmarc.record import NAME_TAGS, Marc
from catalog.services import review
from catalog.services.assembled_record import AssembledRecord
from tests import make

FOSHAN = HouseStyle(region="440000")


def draft(*lines, statement=""):
    return Draft(Marc(fields=tuple(map(parse_field, lines))), statement=statement)


def headings(made):
    return [field_line(field) for field in made.marc.all(*NAME_TAGS)]


@pytest.mark.parametrize(
    ("typed", "why"),
    [
        ("红线女演唱", "taken for a person"),
        ("梁启棠改编自同名小说", "whole name of one body"),
        ("汾江区文化馆梁启棠编", "Only “梁启棠”"),
        ("於梨華著", "於 in “於梨華” was simplified"),
        ("首届陶瓷研讨会编", "taken for a meeting"),
        ("汾江区文化局、教育局编", "may be short for 汾江区教育局"),
        ("本厂编", "stands for a body"),
        ("汾江民间故事编委会编", "formed for one work"),
    ],
)
def test_doubtful_statements(typed, why):
    assert why in str(statement_guess(typed).doubt)


def test_a_space_settles_where_a_name_ends():
    alternatives = statement_guess("张文选编").alternatives
    assert [statement_guess(each) for each in alternatives] == [
        ("701 张文", None, ()),
        ("701 张文选", None, ()),
    ]


def test_the_publisher_speaking_of_itself_is_entered_by_name():
    made = editing.restate(draft("210 ##$c汾江曲藝社"), "本社编")
    assert headings(made) == ["711 02$a汾江曲艺社$4编"]
    assert draft_guesses(made, FOSHAN) == []


def test_what_is_settled_by_hand_is_no_longer_open():
    made = editing.restate(draft("210 ##$a九江$d1910-11"), "於梨華著")
    assert [each.about for each in draft_guesses(made, FOSHAN)] == ["statement", "place", "date"]
    by_hand = map(parse_field, ("102 ##$aCN$b360000", "701 #0$a於梨华$4著"))
    made = made.with_marc(made.marc.without("701").adding(*by_hand))
    assert [each.about for each in draft_guesses(made, FOSHAN)] == ["date"]
    assert headings(editing.restate(made, "於梨華著；馬洪林譯")) == [
        "701 #0$a於梨华$4著",
        "702 #0$a马洪林$4译",
    ]


def test_two_parts_of_one_body_are_two_headings():
    made = editing.restate(draft(), "南风陶瓷厂工会、南风陶瓷厂技术科编")
    assert headings(editing.restate(made, "南风陶瓷厂工会编")) == ["711 02$a南风陶瓷厂$b工会$4编"]


@pytest.mark.parametrize(
    ("statement", "stored", "corrected"),
    [
        ("汾江区文化站翻印", "711 02$a汾江区文化站翻$4印", "712 02$a汾江区文化站$4翻印"),
        ("馬洪林編", "701 #0$a馬洪林$4編", "701 #0$a马洪林$4编"),
        ("馆长黎炳坤主编", "711 02$a馆长黎炳坤$4主编", "701 #0$a黎炳坤$4主编"),
        ("南风陶瓷厂工会编", "711 02$a南风陶瓷厂工会$4编", "711 02$a南风陶瓷厂$b工会$4编"),
        ("马洪林编", "702 #0$a马洪林$4编", "702 #0$a马洪林$4编"),
        ("市文化局编", "711 02$a佛山市文化局$4编", "711 02$a佛山市文化局$4编"),
    ],
)
def test_old_headings_are_corrected_unless_written_by_hand(statement, stored, corrected):
    made = editing.with_corrected_headings(draft(stored, statement=statement))
    assert headings(made) == [corrected]


@pytest.mark.parametrize(
    ("dates", "proposed", "is_sure"),
    [
        (["1990.5", "一九八三年", "1985-87"], "1983-1990", True),
        (["民国15年3月", "民国十五年"], "民国15 [1926]", True),
        (["民国15年", "1926"], "1926", True),
        (["1950年代", "1983"], "[1950?-1983]", True),
        (["1983", ""], "1983", False),
        (["1983", "去年"], "1983", False),
        (["", "不详"], "", True),
    ],
)
def test_the_items_dates_propose_the_dossiers(dates, proposed, is_sure):
    guess = date_from_items(dates)
    assert (guess.value, guess.is_sure) == (proposed, is_sure)


def test_an_items_note_as_a_300():
    assert item_note("1980年工作总结", "油印本") == "1980年工作总结为油印本"
    assert item_note("抢伞", "封面有水渍") == "抢伞：封面有水渍"


def test_open_guesses_are_warnings_that_block_nothing(cataloguer):
    record = make.record(
        cataloguer, "210 ##$a青石坳$d去年", title="朝阳赞", items=[("甲", "", 1, "", "油印本")]
    )
    work = AssembledRecord(make.fresh(record))
    assert [(each.code, each.level, each.tag) for each in work.findings] == [
        ("guess-reading", "warning", "200"),
        ("guess-place", "warning", "210"),
        ("guess-date", "warning", "210"),
    ]
    assert not any("油印本" in line for line in make.lines(record))
    assert review.submit(actor=cataloguer, record=record).warnings == 3


def test_a_meeting_heading_draws_no_warning(cataloguer):
    typed = editing.restate(draft("200 1#"), "第三届粤剧研讨会（1983：佛山）编")
    record = make.record(cataloguer, *map(field_line, typed.marc.fields))
    assert AssembledRecord(make.fresh(record)).findings == []


def test_a_traditional_statement_gives_the_simplified_author_number(cataloguer):
    typed = editing.restate(draft("200 1#"), "馬洪林編")
    record = make.submitted(cataloguer, *map(field_line, typed.marc.fields))
    assert record.call_number == "I236.65/7734"
    assert record.pending.marc.first("200", "f") == "馬洪林編"
