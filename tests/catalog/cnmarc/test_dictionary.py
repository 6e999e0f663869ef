import pytest

from catalog.cnmarc.dictionary import FIELDS, LANGUAGES, POSITIONS
from catalog.cnmarc.record import NEW_LEADER, PINYIN_TAGS, is_control_tag

DESCRIBED = """001 005 010 100 101 102 105 106 200 205 210 215 225 300 304 305 306 307 308 310 312
314 327 330 333 393 461 462 510 512 514 515 516 517 540 541 600 601 602 605 606 607 610 690 701 702
711 712 801 830 905 930"""


def test_every_described_field_is_there_in_tag_order():
    assert set(DESCRIBED.split()) <= FIELDS.keys()
    assert list(FIELDS) == sorted(FIELDS)


def test_only_data_fields_have_indicators_and_subfields():
    for tag, rule in FIELDS.items():
        assert len(rule.indicators) == (0 if is_control_tag(tag) else 2)
        assert bool(rule.subfields) != is_control_tag(tag)


def test_the_required_fields_are_those_of_the_book_rules():
    required = [tag for tag, rule in FIELDS.items() if rule.required]
    assert required == ["001", "100", "101", "105", "106", "200", "690", "801"]


@pytest.mark.parametrize("tag", sorted(PINYIN_TAGS))
def test_pinyin_comes_right_after_the_text(tag):
    assert list(FIELDS[tag].subfields)[:2] == ["a", "9"]


@pytest.mark.parametrize(("key", "length"), [("LDR", 24), ("100", 36), ("105", 13), ("106", 1)])
def test_positions_cover_the_value_without_gap_or_overlap(key, length):
    covered = [span.start + offset for span in POSITIONS[key] for offset in range(span.length)]
    assert covered == list(range(length))


def test_codes_fill_their_slots():
    for spans in POSITIONS.values():
        for span in spans:
            assert all(len(code) * span.slots == span.length for code in span.codes)


def test_a_new_leader_uses_known_codes():
    assert all(NEW_LEADER[span.start] in span.codes for span in POSITIONS["LDR"] if span.codes)


def test_chinese_is_the_first_language_offered():
    assert next(iter(LANGUAGES)) == "chi"
