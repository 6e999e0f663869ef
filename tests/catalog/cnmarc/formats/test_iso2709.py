import pytest

from catalog.cnmarc.formats import read_records
from tests.catalog.cnmarc.formats.examples import (
    OPERA,
    POTTERY,
    THREE,
    entries,
    fields,
    lines,
    written,
)

ALL = [marc.fields for marc in THREE]
ONE, OTHER = written([OPERA]), written([POTTERY])


@pytest.mark.parametrize("between", [b"\n", b"\r\n", b"\xef\xbb\xbf", b"\0\0", b"\r\n\x1a"])
def test_padding_between_records_is_no_fault(between):
    data = written(THREE).replace(b"\x1d", b"\x1d" + between)
    assert fields(data) == ALL
    assert not any(entry.warnings for entry in entries(data))


def test_a_file_of_stale_lengths_is_warned_of_once():
    file = read_records(written(THREE, encoding="gbk").decode("gbk").encode())
    assert len(file.warnings) == 1
    assert [(entry.marc.fields, entry.warnings) for entry in file] == [(each, ()) for each in ALL]


def test_one_stale_record_has_its_own_warning():
    found = entries(ONE + OTHER.replace("陶瓷".encode(), b""))
    assert [len(entry.warnings) for entry in found] == [0, 1]
    assert found[1].marc.first("200", "a") == "佛山市企业"


def test_a_file_wrapped_into_lines():
    data = written(THREE)
    assert fields(b"\r\n".join(data[at : at + 20] for at in range(0, len(data), 20))) == ALL


def test_records_ended_by_line_breaks_alone():
    assert fields(written(THREE).replace(b"\x1d", b"\r\n")) == ALL


@pytest.mark.parametrize("kept", [10, 30, 60, len(OTHER) - 5])
def test_a_record_cut_short_does_not_cost_the_next(kept):
    assert fields(ONE + OTHER[:kept] + ONE) == [OPERA.fields, None, OPERA.fields]
    assert fields(ONE + OTHER[:kept]) == [OPERA.fields, None]


def test_the_directory_decides_the_order_of_fields():
    (entry,) = entries(OTHER[:24] + OTHER[36:48] + OTHER[24:36] + OTHER[48:])
    assert (entry.marc.fields, entry.warnings) == (POTTERY.fields[::-1], ())


@pytest.mark.parametrize(
    ("old", "new", "line", "warning"),
    [
        ("企", "\0\r\n", "200 1#$a佛山市陶瓷业$f马洪林，何康乐编", "control characters"),
        ("\x1ff", "\x1f ", "200 1#$a佛山市陶瓷企业 马洪林，何康乐编", "no valid code"),
        ("1 \x1fa", "\x1fa12", "200 ##$a12佛山市陶瓷企业$f马洪林，何康乐编", "indicators"),
    ],
)
def test_a_faulty_field_is_repaired_with_a_warning(old, new, line, warning):
    data = OTHER.replace(old.encode(), new.encode())
    assert lines(data)[0][1] == line
    assert warning in str(entries(data)[0].warnings[0])
