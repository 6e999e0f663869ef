from itertools import islice, repeat

import pytest

from catalog.cnmarc.formats import declare_encoding, encode_text, with_lengths, write_records
from catalog.cnmarc.record import Field
from dossiers.base.refusals import Refusal
from tests.catalog.cnmarc.formats.examples import (
    ENCODINGS,
    FORMATS,
    OPERA,
    POTTERY,
    entries,
    fields,
    written,
)
from tests.catalog.cnmarc.formats.yaz import fields_according_to_yaz


def noted(*notes, tag="300"):
    return POTTERY.adding(*(Field(tag, "  ", (("a", note),)) for note in notes))


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("format", ["iso2709", "marcxml"])
def test_yaz_agrees_on_each_field(tmp_path, format, encoding):
    records = [OPERA, noted('<粵劇> & "US$5"', "镕" if encoding == "gbk" else "𠮷𡃁")]
    found = fields_according_to_yaz(tmp_path / "out", records, format, encoding)
    assert found == [marc.fields for marc in records]


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_lengths_count_bytes_and_the_rest_of_the_leader_is_kept(encoding):
    data = written([POTTERY], encoding=encoding)
    assert data[:24] == b"%05dnam0 2200049   450 " % len(data)


def test_line_breaks_follow_each_record_on_request():
    assert written([OPERA] * 2, line_breaks=True) == (written([OPERA]) + b"\n") * 2


@pytest.mark.parametrize("format", FORMATS)
def test_writing_streams(format):
    chunks = write_records(repeat(POTTERY), format=format, encoding="utf-8")
    assert "陶瓷".encode() in b"".join(islice(chunks, 2))


@pytest.mark.parametrize("format", FORMATS)
def test_a_character_that_the_encoding_lacks_is_named_with_its_record(format):
    with pytest.raises(Refusal, match=r"GBK.*𠮷.*U\+20BB7.*612026000002《佛山市陶瓷企业》"):
        written([OPERA, noted("𠮷祥")], format, "gbk")


def test_other_text_is_refused_in_the_same_words():
    assert encode_text("佛山", "gbk", POTTERY) == "佛山".encode("gbk")
    with pytest.raises(Refusal, match=r"U\+20BB7.*612026000002"):
        encode_text("𠮷", "gbk", POTTERY)


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize("character", "\n\x1e\x1f\0\ud800", ids=ascii)
def test_a_character_that_would_corrupt_the_file_is_refused(format, character):
    with pytest.raises(Refusal, match=rf"300.*612026000002.*U\+{ord(character):04X}"):
        written([noted(f"甲{character}乙")], format)


def test_the_limit_on_a_field():
    fitting = noted("x" * 9994, tag="330")
    assert fields(written([fitting])) == [fitting.fields]
    with pytest.raises(Refusal, match=r"330.*612026000002.*10000"):
        written([noted("x" * 9995, tag="330")])


def test_the_limit_on_a_record():
    notes = ["x" * 9000] * 11
    spare = 99_999 - len(written([noted(*notes, "")]))
    assert len(written([noted(*notes, "x" * spare)])) == 99_999
    with pytest.raises(Refusal, match=r"612026000002.*100000"):
        written([noted(*notes, "x" * (spare + 1))])


@pytest.mark.parametrize(("encoding", "count"), [("utf-8", 3), ("gbk", 2)])
def test_a_long_contents_note_is_split_between_items(encoding, count):
    contents = ". ".join(f"第{number}号剧本 / 吴建邦编剧" for number in range(700))
    notes = entries(written([noted(contents)], encoding=encoding))[0].marc.values("300", "a")
    assert len(notes) == count
    assert ". ".join(notes) == contents


def test_a_long_note_with_no_marks_is_split_between_characters():
    note = "𠮷佛a" * 2000
    assert "".join(entries(written([noted(note)]))[0].marc.values("300", "a")) == note


def test_declaring_the_encoding():
    declared = declare_encoding(OPERA, "gbk")
    assert declared.first("100", "a") == "20261221g19831990em y0chiy0110    ea"
    assert declare_encoding(declared, "utf-8") == OPERA
    assert declare_encoding(POTTERY, "gbk") == POTTERY


def test_lengths_for_a_preview():
    assert with_lengths(OPERA) == entries(written([OPERA]))[0].marc
    assert with_lengths(noted("\ud800" + "佛" * 40_000)).leader == "99999nam0 2200061   450 "
