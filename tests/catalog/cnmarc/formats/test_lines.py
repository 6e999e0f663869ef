import pytest
from hypothesis import given

from catalog.cnmarc.formats.lines import (
    field_content,
    field_line,
    parse_content,
    parse_field,
    record_lines,
)
from catalog.cnmarc.record import Field
from dossiers.base.refusals import Refusal
from tests.catalog.cnmarc.formats.examples import POTTERY, any_fields


@pytest.mark.parametrize(
    ("field", "line"),
    [
        (Field.control("001", "61 $a#"), "001 61 $a#"),
        (Field("200", "1 ", (("a", "C# 入门"), ("f", "a@b"))), "200 1#$aC# 入门$fa@b"),
        (Field("010", "  ", (("d", "US$5$"), ("z", "1"))), "010 ##$dUS$$5$$$z1"),
        (Field("105", "  ", (("a", "y   z#"),)), "105 ##$ay###z$#"),
        (Field("461", " 0", (("1", "2001 "), ("a", "文 丛"))), "461 #0$12001#$a文 丛"),
        (Field("106", "  ", (), "ar"), "106 ##ar"),
    ],
)
def test_a_field_and_its_line(field, line):
    assert field_line(field) == line
    assert parse_field(line) == field


@given(any_fields())
def test_parsing_is_the_inverse_of_showing(field):
    assert parse_content(field.tag, field.indicators, field_content(field)) == field
    assert parse_field(field_line(field)) == field


def test_a_dollar_with_no_code_is_text():
    assert parse_content("300", "##", "$a5$ 或 $#$").subfields == (("a", "5$ 或 $#$"),)


def test_indicators_may_be_left_out_or_spaced():
    assert parse_field("300 $a附注") == parse_field("300 ## $a附注") == parse_field("300 ##$a附注")


def test_a_line_needs_a_tag():
    with pytest.raises(Refusal, match="tag"):
        parse_field("$a附注")


def test_a_record_opens_with_its_leader():
    assert record_lines(POTTERY)[:2] == ["LDR 00000nam0#2200000###450#", "001 612026000002"]
