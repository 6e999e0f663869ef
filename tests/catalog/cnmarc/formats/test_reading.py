import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.cnmarc.formats import read_records, reading
from dossiers.base.refusals import Refusal
from tests.catalog.cnmarc.formats.examples import (
    ENCODINGS,
    FORMATS,
    OPERA,
    POTTERY,
    THREE,
    any_records,
    entries,
    fields,
    lines,
    record,
    written,
)


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("format", FORMATS)
@given(data=st.data())
def test_what_is_written_reads_back_the_same(format, encoding, data):
    records = data.draw(st.lists(any_records(encoding), min_size=1, max_size=2))
    file = read_records(written(records, format, encoding))
    assert (file.format, file.encoding) == (format, encoding.replace("gbk", "gb18030"))
    assert file.warnings == []
    for entry, marc in zip(file, records, strict=True):
        assert (entry.marc.fields, entry.warnings) == (marc.fields, ())
        assert entry.marc.leader[5:12] == marc.leader[5:12]
        assert entry.marc.leader[17:] == marc.leader[17:]


JUNK = st.binary(max_size=4) | st.sampled_from(
    [*(bytes([byte]) for byte in b"\0\n\r\x1d\x1e\x1f<>&$ 9"), b"&#10;", b"<record>", b"<!--"]
)


@pytest.mark.parametrize("encoding", ["utf-8", "gb18030", "utf-16"])
@pytest.mark.parametrize("format", FORMATS)
@given(st.lists(st.tuples(st.integers(0, 3000), st.integers(0, 30), JUNK), max_size=5))
def test_mangled_input_gives_sound_entries_or_a_refusal(format, encoding, edits):
    data = bytearray(written(THREE, format).decode().encode(encoding))
    for place, removed, junk in edits:
        start = place % len(data)
        data[start : start + removed] = junk
    try:
        file = read_records(bytes(data))
    except Refusal as refusal:
        assert str(refusal)
        return
    for position, entry in enumerate(file, 1):
        assert entry.position == position
        assert (entry.marc is None) != (entry.error is None)
        assert all(str(phrase).encode() for phrase in (*entry.warnings, entry.error))
        if entry.marc:
            assert re.fullmatch("[ -~]{24}", entry.marc.leader)
            for field in entry.marc.fields:
                assert re.fullmatch(
                    "00[0-9A-Za-z]|[0-9A-Za-z]{3}[ -~]{2}", field.tag + field.indicators
                )
                text = field.data + "".join(map("".join, field.subfields))
                assert not re.search("[\0\n\r\x1d-\x1f\ud800-\udfff]", text)
            assert fields(written([entry.marc])) == [entry.marc.fields]


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize(
    ("mark", "codec", "reported"),
    [
        ("\ufeff", "utf-8", "utf-8"),
        ("\ufeff", "gb18030", "gb18030"),
        ("\ufeff", "utf-16-le", "utf-16"),
        ("", "utf-16-be", "utf-16"),
        ("\ufeff", "utf-32-le", "utf-32"),
    ],
)
def test_the_bytes_decide_the_encoding(format, mark, codec, reported):
    data = (mark + written(THREE, format).decode()).encode(codec)
    assert read_records(data).encoding == reported
    assert fields(data) == [marc.fields for marc in THREE]


@pytest.mark.parametrize(
    ("title", "codec"), [("小说", "gbk"), ("一九八三年工作人員，大事記", "big5")]
)
def test_a_guessed_encoding_is_warned_of(title, codec):
    data = f"200 1#$a{title}".encode(codec)
    assert lines(data) == [[f"200 1#$a{title}"]]
    assert "uncertain" in str(read_records(data).warnings[0])


def test_accents_are_not_taken_for_gbk():
    assert lines("200 1#$aLe café") == [["200 1#$aLe café"]]


def test_the_euro_sign_of_windows_gbk():
    assert lines("010 ##$b精装$d".encode("gbk") + b"\x805") == [["010 ##$b精装$d€5"]]


@pytest.mark.parametrize(("most", "one"), [("utf-8", "gbk"), ("gbk", "utf-8")])
def test_files_in_different_encodings_joined_end_to_end(most, one):
    found = entries(written([POTTERY] * 9, encoding=most) + written([OPERA], encoding=one))
    assert [entry.marc.fields for entry in found] == [POTTERY.fields] * 9 + [OPERA.fields]
    assert "Unlike the rest" in str(found[-1].warnings[0])


@pytest.mark.parametrize("format", FORMATS)
def test_undecodable_bytes_cost_only_their_record(format):
    data = written(THREE, format).replace("陶".encode(), b"\xff\xff\xff")
    assert fields(data) == [OPERA.fields, None, OPERA.fields]
    assert "佛山市”" in str(entries(data)[1].error)


@pytest.mark.parametrize("format", FORMATS)
def test_marc_21_is_refused_as_such(format):
    found = entries(written([record("008 210101s2021", "245 10$aPottery"), OPERA], format))
    assert "MARC 21" in str(found[0].error)
    assert found[1].marc.fields == OPERA.fields


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        ("题名,页数\n抢伞,12\n".encode(), "No records"),
        (b"PK\x03\x04", "archive"),
        (written([OPERA]).translate(None, b"\x1d\x1e\x1f"), "separators"),
    ],
)
def test_a_file_that_is_not_records_is_refused(data, cause):
    with pytest.raises(Refusal, match=cause):
        read_records(data)


def test_a_file_past_the_limit_is_refused(monkeypatch):
    data = written([OPERA])
    monkeypatch.setattr(reading, "MAX_FILE_BYTES", len(data))
    assert fields(data) == [OPERA.fields]
    with pytest.raises(Refusal, match="larger"):
        read_records(data + b"\n")


@pytest.mark.parametrize("format", FORMATS)
def test_the_count_is_estimated_and_a_file_can_be_read_twice(format):
    file = read_records(written(THREE, format))
    assert file.expected == len(list(file)) == len(list(file)) == 3
