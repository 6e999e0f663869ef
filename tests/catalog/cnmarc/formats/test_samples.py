import pytest

from catalog.cnmarc.formats import read_records
from tests.catalog.cnmarc.formats.examples import ENCODINGS, FORMATS, fields, written
from tests.catalog.cnmarc.formats.yaz import fields_according_to_yaz

FILES = {
    "vendor38_gbk.iso": (38, "iso2709", "gb18030"),
    "vendor38_utf8_stale_lengths.iso": (38, "iso2709", "utf-8"),
    "bnu_sru_cnmarcxml.xml": (10, "marcxml", "utf-8"),
    "nlc_opac_paste.txt": (1, "text", "utf-8"),
    "tcmarc_paste.txt": (1, "text", "utf-8"),
    "dp2_worksheet.txt": (1, "text", "utf-8"),
}


def opened(samples, name):
    return read_records((samples / "records" / name).read_bytes())


def records(samples, *names):
    return [entry.marc for name in names for entry in opened(samples, name)]


@pytest.mark.parametrize("name", FILES)
def test_every_file_reads_with_its_count(samples, name):
    file = opened(samples, name)
    assert (sum(entry.error is None for entry in file), file.format, file.encoding) == FILES[name]


def test_stale_lengths_give_the_same_records_with_a_warning(samples):
    sound = opened(samples, "vendor38_gbk.iso")
    stale = opened(samples, "vendor38_utf8_stale_lengths.iso")
    assert list(stale) == list(sound)
    assert (len(sound.warnings), len(stale.warnings)) == (0, 1)


def test_the_vendor_records_go_out_byte_for_byte(samples):
    original = (samples / "records" / "vendor38_gbk.iso").read_bytes()
    data = written(records(samples, "vendor38_gbk.iso"), encoding="gbk")
    assert data == original.replace(b"\n", b"")


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("format", FORMATS)
def test_nothing_is_lost_in_any_format(samples, format, encoding):
    originals = records(samples, *FILES)
    assert fields(written(originals, format, encoding)) == [marc.fields for marc in originals]


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("format", ["iso2709", "marcxml"])
def test_yaz_agrees_on_each_field(samples, tmp_path, format, encoding):
    # yaz has no notion of text outside a subfield.
    originals = [
        marc.with_fields(field for field in marc.fields if field.subfields or field.tag < "010")
        for marc in records(samples, *FILES)
    ]
    found = fields_according_to_yaz(tmp_path / "out", originals, format, encoding)
    assert found == [marc.fields for marc in originals]
