import re
from xml.sax.saxutils import escape

import pytest

from catalog.cnmarc.formats import MAX_XML_DEPTH, read_records
from catalog.cnmarc.record import NEW_LEADER
from dossiers.base.refusals import Refusal
from tests.catalog.cnmarc.formats.examples import (
    OPERA,
    POTTERY,
    THREE,
    entries,
    fields,
    written,
)

BARE = re.search("(?s)<record>.*</record>", written([POTTERY], "marcxml").decode())[0]


def sru(payload):
    one = f"<zs:record><zs:recordData>{payload}</zs:recordData></zs:record>"
    return f'<zs:response xmlns:zs="urn:sru"><zs:records>{one * 2}</zs:records></zs:response>'


@pytest.mark.parametrize(
    "payload",
    [
        BARE,
        BARE.replace("<record>", '<record xmlns="info:lc/xmlns/marcxchange-v1">'),
        re.sub("<(/?)", r"<\1unimarc:", BARE),
        escape(f'<?xml version="1.0" encoding="GBK"?>{BARE}'),
        f"<![CDATA[{BARE}]]>",
        f"<!-- {BARE} -->{BARE}",
    ],
    ids=["plain", "namespace", "prefix", "string", "cdata", "comment"],
)
def test_records_inside_an_sru_reply(payload):
    assert fields(sru(payload)) == [POTTERY.fields] * 2


def test_marked_blanks_in_the_leader_become_spaces():
    (entry,) = entries(BARE.replace(NEW_LEADER, "-----nam0#22-----^^^450-"))
    assert (entry.marc.leader, entry.warnings) == (NEW_LEADER, ())


@pytest.mark.parametrize(
    ("old", "new"),
    [("陶瓷", "陶&瓷"), ("陶瓷", "&nbsp;"), ("</record>", ""), ("<record>", ""), ('"200"', '"20"')],
)
def test_a_broken_record_does_not_cost_the_others(old, new):
    data = f"<collection>{BARE}{BARE.replace(old, new)}{BARE}</collection>"
    assert fields(data) == [POTTERY.fields, None, POTTERY.fields]


def test_a_file_cut_short_keeps_its_whole_records():
    assert fields(written(THREE, "marcxml")[:-60]) == [OPERA.fields, POTTERY.fields, None]


def test_a_line_break_in_a_value_is_closed_up():
    (entry,) = entries(BARE.replace("陶瓷", "陶\n    瓷"))
    assert entry.marc.fields == POTTERY.fields
    assert "200" in str(entry.warnings[0])


def test_entities_are_refused():
    with pytest.raises(Refusal, match="entities"):
        read_records(f'<!DOCTYPE record [<!ENTITY city "佛山">]>{BARE}'.encode())


def test_the_limit_on_depth():
    def nested(depth):
        return ("<a>" * (depth - 3) + BARE + "</a>" * (depth - 3)).encode()

    assert fields(nested(MAX_XML_DEPTH)) == [POTTERY.fields]
    with pytest.raises(Refusal, match="nested"):
        read_records(nested(MAX_XML_DEPTH + 1))


def test_other_xml_is_refused():
    with pytest.raises(Refusal, match="no MARC records"):
        read_records(sru("<dc><title>抢伞</title></dc>").encode())
