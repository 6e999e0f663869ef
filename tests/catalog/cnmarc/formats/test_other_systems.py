"""The forms that other systems write, each read into the same record."""

import json

import pytest

from catalog.cnmarc.checks import check
from catalog.cnmarc.formats import read_records
from catalog.cnmarc.record import NEW_LEADER, Field
from dossiers.base.refusals import Refusal
from tests.catalog.cnmarc.formats.examples import FORMATS, OPERA, entries, lines, record, written
from tests.catalog.cnmarc.formats.yaz import fields_according_to_yaz

LEADER = "00000cam0 22000003i 45  "
BOOK = record(
    "001 77",
    "010 ##$dHK$$9.00",
    "105 ##$a####z###000yy",
    "200 1#$a渔歌^集$f某某编",
    "423 #0$1001A5$12001#$a樵歌",
)._replace(leader=LEADER)

ALEPH = """000000007 LDR   L ^^^^^cam0^22^^^^^3i^45^^
000000007 001   L 77
000000007 010   L $$dHK$9.00
000000007 105   L $$a^^^^z^^^000yy
000000007 2001  L $$a渔歌^集$$f某某编
000000007 423 0 L $$1001A5$$12001^$$a樵歌
"""
X_SERVER = """<record><record_header><set_entry>1</set_entry></record_header><metadata><oai_marc>
<fixfield id="LDR">-----cam0-22-----3i-45--</fixfield><fixfield id="001">77</fixfield>
<varfield id="010" i1=" " i2=" "><subfield label="d">HK$9.00</subfield></varfield>
<varfield id="105" i1="" i2=""><subfield label="a">----z---000yy</subfield></varfield>
<varfield id="200" i1="1" i2=" "><subfield label="a">渔歌^集</subfield>
<subfield label="f">某某编</subfield></varfield>
<varfield id="423" i1=" " i2="0"><subfield label="1">001A5</subfield>
<subfield label="1">2001</subfield><subfield label="a">樵歌</subfield></varfield>
</oai_marc></metadata></record>"""
NESTED = f"""<record><controlfield tag="000">{LEADER}</controlfield>
<controlfield tag="001">77</controlfield>
<datafield tag="010"><subfield code="d">HK$9.00</subfield></datafield>
<datafield tag="105"><subfield code="a">    z   000yy</subfield></datafield>
<datafield tag="200" ind1="1"><subfield code="a">渔歌^集</subfield>
<subfield code="f">某某编</subfield></datafield>
<datafield tag="423" ind2="0"><embeddeddata><controlfield tag="001">A5</controlfield></embeddeddata>
<embeddeddata><datafield tag="200" ind1="1"><subfield code="a">樵歌</subfield></datafield>
</embeddeddata></datafield></record>"""
MNEMONIC = r"""=LDR  00000cam0\22000003i\45\\
=001  77
=010  \\$dHK{dollar}9.00
=105  \\$a\\\\z\\\000yy
=200  1\$a渔歌^集$f某某编
=423  \0$1001A5$12001\$a樵歌

"""
PILCROWS = """\t\t?????cam0_22?????3i_45__¶
001\t\t77¶
010\t__\t‡dHK$9.00¶
105\t__\t‡a____z___000yy¶
200\t1_\t‡a渔歌^集 ‡f某某编¶
423\t_0\t‡1001A5 ‡12001_ ‡a樵歌¶
"""
BARS = """000    cam0 22     3i 45
001    77
010    |d HK$9.00
105    |a     z   000yy
200 1  |a 渔歌^集 |f 某某编
423  0 |1 001A5 |1 2001  |a 樵歌
"""
DOLLARS = f"""{LEADER}
001 77
010 ## $dHK$9.00
105 ## $a    z   000yy
200 1# $a渔歌^集$f某某编
423 #0 $1001A5$12001#$a樵歌
"""


def in_json(style):
    def field(each):
        tag, (first, second), subfields = each.tag, each.indicators or "  ", each.subfields
        if style == "lists":
            return [tag, first, second, subfields] if subfields else [tag, each.data]
        if style == "named":
            pairs = [{"code": code, "data": value} for code, value in subfields]
            return {"tag": tag, "ind": first + second, "subfields": pairs, "data": each.data}
        pairs = [dict([pair]) for pair in subfields]
        return {tag: {"ind1": first, "ind2": second, "subfields": pairs} if pairs else each.data}

    fields = list(map(field, BOOK.fields))
    return json.dumps({"leader": LEADER, "fields": fields}, ensure_ascii=style == "lists")


KEYED = in_json("keyed")
TWICE = {
    "aleph": ALEPH + ALEPH.replace("000000007", "000000008"),
    "aleph, one number": (ALEPH * 2).replace("\n", "\r\n"),
    "x-server": f"<present>{X_SERVER * 2}</present>",
    "nested": f"<collection>{NESTED * 2}</collection>",
    "mnemonic": MNEMONIC * 2,
    "pilcrows": PILCROWS * 2,
    "pilcrows on one line": PILCROWS.replace("\n", "") + "\n" + PILCROWS.replace("\n", ""),
    "bars": BARS * 2,
    "dollars": DOLLARS * 2,
    "json array": f"[{KEYED},\n{in_json('named')}]",
    "json lines": f"{KEYED}\n{in_json('lists')}\n",
    "json wrapped": f'{{"total": 2, "hits": [{{"id": 1, "marc": {KEYED}}}, {KEYED}]}}',
}


@pytest.mark.parametrize("encoding", ["utf-8", "gb18030"])
@pytest.mark.parametrize("form", TWICE)
def test_each_form_gives_the_same_record(form, encoding):
    found = entries(TWICE[form].encode(encoding))
    assert [(each.marc, each.warnings) for each in found] == [(BOOK, ())] * 2


@pytest.mark.parametrize("format", FORMATS)
def test_any_tag_and_a_leader_that_ends_in_blanks_leave_as_they_came(format):
    own = (Field.control("-01", "/某库/ctlno/7|0a"), Field("A-1", "  ", (("a", "x"),)))
    marc = BOOK.with_fields((*own, *BOOK.fields))
    [entry] = entries(written([marc], format))
    assert (entry.marc.fields, entry.marc.leader[17:], entry.warnings) == (
        marc.fields,
        "3i 45  ",
        (),
    )


def test_a_damaged_record_costs_only_itself():
    for broken in (KEYED[:90], KEYED.replace('"77"', "[]"), '{"fields": [7]}'):
        assert [e.marc for e in entries(f"[{KEYED},{broken},{KEYED}]")] == [BOOK, None, BOOK]
    found = entries(ALEPH.replace("\n000000007 105", "\n105") + ALEPH)
    assert [each.marc for each in found] == [None, BOOK]
    assert [e.marc for e in entries('{"fields":' + "[" * 100_000)] == [None]
    with pytest.raises(Refusal, match="no MARC"):
        read_records(b'{"title": "x"}')


def test_an_address_is_not_a_subfield():
    text = "2001#@aWeb@fLi\n300##@a联系 lib.fs@mail.example.cn，或\n123@qq.com\n"
    text += "8564#@zsee@uwww.example.cn"
    assert lines(text) == [
        [
            "200 1#$aWeb$fLi",
            "300 ##$a联系 lib.fs@mail.example.cn，或123@qq.com",
            "856 4#$zsee$uwww.example.cn",
        ]
    ]
    assert "lib.fs@mail.example.cn” in field 300" in str(entries(text)[0].warnings[2])


def test_blanks_lost_from_the_end_of_a_line_are_put_back():
    [entry] = entries("100  ǂa20200301d1986    em y0chiy50\n2001 ǂa渔歌")
    assert entry.marc.first("100", "a") == "20200301d1986    em y0chiy50        "


def test_a_malformed_leader_keeps_its_levels():
    [entry] = entries("LDR 00000cam0###000003i#450#\n200 1#$a渔歌")
    assert entry.marc.leader == "00000cam0 22000003i 450 "


def test_the_trial_files_come_in_whole(samples):
    folder = samples / "trials" / "records"
    for name, right in json.loads((folder / "expected.json").read_text("utf-8"))["files"].items():
        found = entries((folder / name).read_bytes())
        assert [each.warnings for each in found] == [()] * right["records"], name
        assert [f for each in found for f in check(each.marc) if f.level == "error"] == [], name


def test_marcxchange_puts_what_its_schema_has_no_place_for_in_a_comment():
    odd = (Field.control("-01", "a--b"), Field("FMT", "  ", (), "BK"), Field.control("005", "1"))
    marc = OPERA._replace(leader=LEADER, fields=(*OPERA.fields, *odd))
    data = written([marc], "marcxchange", "gb18030")
    [entry] = entries(data)
    assert entry.marc.fields == OPERA.adding(odd[2]).fields
    assert entry.marc.leader == LEADER[:20] + NEW_LEADER[20:]
    assert b"<!-- -01 a- -b -->" in data
    assert b"<!-- FMT ##BK -->" in data


@pytest.mark.parametrize("encoding", ["utf-8", "gb18030"])
def test_yaz_reads_our_marcxchange(tmp_path, encoding):
    found = fields_according_to_yaz(tmp_path / "out.xml", [OPERA, BOOK], "marcxchange", encoding)
    assert found == [OPERA.fields, BOOK.fields]
