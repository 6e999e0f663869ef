import json

import pytest
from django.core.management import CommandError, call_command

from catalog.cnmarc.formats import read_records
from catalog.cnmarc.formats.lines import field_line
from catalog.exchange import exporting
from catalog.exchange.exporting import Choice
from catalog.exchange.record_import import import_records, undo_import
from catalog.models import CallNumber, Export, ImportBatch, Profile, Record
from catalog.services import review
from dossiers import sheets
from dossiers.base.refusals import Refusal
from dossiers.models import StoredFile
from tests import make

COUNTS = {
    "vendor38_gbk.iso": 38,
    "vendor38_utf8_stale_lengths.iso": 38,
    "bnu_sru_cnmarcxml.xml": 10,
    "nlc_opac_paste.txt": 1,
    "tcmarc_paste.txt": 1,
    "dp2_worksheet.txt": 1,
}
ELSEWHERE = """LDR 00000nam0#2200000###450#
001 X1
100 ##$a20200101d1980####em#y0chiy50######ea
101 0#$achi
105 ##$ay###z###000yy
106 ##$ar
200 1#$a长塘剧本$9zhang tang ju ben
210 ##$a佛山$c[出版者不详]$d1980
215 ##$a1卷(33页)$d30cm
300 ##$a内部资料
300 ##$a抢伞 / 谭青霜编剧. 柜中缘 / 吴建邦编剧
690 ##$aI236.65$v5
801 #0$aCN$bXL$c20200101
905 ##$fI236.65/99"""


def bring(actor, text=ELSEWHERE):
    return import_records(actor=actor, name="elsewhere.txt", data=text.encode())


def exported(actor, records=None, **choice):
    records = Record.objects.order_by("pk") if records is None else records
    return exporting.export_records(
        actor=actor, records=records, choice=Choice(**choice)
    ).file.read()


def marcs(actor, **choice):
    return [entry.marc for entry in read_records(exported(actor, **choice))]


@pytest.mark.parametrize("name", COUNTS)
def test_every_sample_imports_once_and_its_pages_open(desk, administrator, samples, capsys, name):
    for _ in range(2):
        call_command("import_records", samples / "records" / name, "--json")
        assert json.loads(capsys.readouterr().out)["records"] == COUNTS[name]
    assert Record.objects.count() == COUNTS[name]
    url = Record.objects.first().get_absolute_url()
    assert [desk.get(url + part).status_code for part in ("", "fields/", "dossier/")] == [200] * 3


def test_the_vendor_s_records_leave_byte_for_byte_as_they_came(administrator, samples, tmp_path):
    original = samples / "records" / "vendor38_gbk.iso"
    call_command("import_records", original)
    flags = ("--imported", "--encoding", "gbk", "--line-breaks")
    call_command("export_records", "-o", tmp_path / "out.iso", *flags)
    out = (tmp_path / "out.iso").read_bytes()
    assert out.translate(None, b"\r\n") == original.read_bytes().replace(b"\n", b"")
    stale = (samples / "records" / "vendor38_utf8_stale_lengths.iso").read_bytes()
    assert import_records(actor=administrator, name="again", data=stale).new == 0


def test_check_records_exits_1_only_on_an_error(samples, capsys):
    call_command("check_records", samples / "records" / "vendor38_gbk.iso", "--json")
    assert json.loads(capsys.readouterr().out)["encoding"] == "gb18030"
    with pytest.raises(CommandError):
        call_command("check_records", samples / "records" / "dp2_worksheet.txt", "--json")
    problems = json.loads(capsys.readouterr().out)["problems"]
    assert {each["tag"] for each in problems if each["level"] == "error"} == {"106", "200"}


def test_export_gives_the_last_approved_version_unless_asked(cataloguer, supervisor):
    make.add(cataloguer, make.approved(cataloguer, supervisor).dossier, "阿福卖灯", "", 4)
    make.record(cataloguer)
    bring(cataloguer)

    def extents(**choice):
        return [marc.first("215", "a") for marc in marcs(cataloguer, **choice)]

    assert extents() == ["1卷(33页)"]
    assert extents(unapproved=True, imported=True) == ["1卷(37页)", "1卷(33页)"]


@pytest.mark.parametrize(
    ("encoding", "code"), [("utf-8", "50  "), ("gb18030", "0110"), ("gbk", "0110")]
)
def test_100_declares_the_encoding(cataloguer, supervisor, encoding, code):
    make.approved(cataloguer, supervisor)
    bring(cataloguer)
    records = marcs(cataloguer, encoding=encoding, imported=True)
    assert [marc.first("100", "a")[26:30] for marc in records] == [code, code]
    assert (records[0].leader[9], records[0].leader[20:]) == (" ", "450 ")


@pytest.mark.parametrize("format", ["iso2709", "card"])
def test_a_character_that_the_encoding_lacks_stops_the_export(cataloguer, supervisor, format):
    record = make.approved(cataloguer, supervisor, "300 ##$a𠮷祥")
    with pytest.raises(Refusal) as refused:
        exported(cataloguer, encoding="gbk", format=format)
    assert "𠮷" in str(refused.value) and record.control_number in str(refused.value)
    assert not (Export.objects.exists() or StoredFile.objects.exists())


def test_an_export_that_cannot_be_written_is_not_logged(
    cataloguer, supervisor, administrator, tmp_path
):
    make.approved(cataloguer, supervisor)
    with pytest.raises(CommandError):
        call_command("export_records", "-o", tmp_path / ("x" * 250))
    assert not (Export.objects.exists() or StoredFile.objects.exists())
    assert exporting.not_yet_exported(cataloguer.library_id).count() == 1


def test_the_call_number_goes_out_in_the_library_s_layout(cataloguer, supervisor):
    Profile.objects.create(library=cataloguer.library, layout="de")
    make.approved(cataloguer, supervisor)
    assert field_line(marcs(cataloguer)[0].get("905")) == "905 ##$dI236.65$e2227"


def test_a_title_like_a_formula_stays_text_in_a_spreadsheet(cataloguer, supervisor):
    make.approved(cataloguer, supervisor, title="=1+1")
    assert sheets.read_rows(exported(cataloguer, format="xlsx"))[1][2] == "=1+1"


def test_new_since_the_last_export_and_the_same_download_later(desk, cataloguer, supervisor):
    record = make.approved(cataloguer, supervisor)
    new = exporting.not_yet_exported(cataloguer.library_id)
    content = exported(cataloguer, new.all())
    assert list(new.all()) == []
    make.add(cataloguer, record.dossier, "阿福卖灯", "", 4)
    review.approve(actor=supervisor, version=make.fresh(record).pending)
    assert list(new.all()) == [record]
    assert desk.get(f"/export/{Export.objects.get().pk}/").getvalue() == content


def test_our_own_export_coming_back_is_recognised(cataloguer, supervisor):
    make.approved(cataloguer, supervisor)
    report = import_records(actor=cataloguer, name="x", data=exported(cataloguer, encoding="gbk"))
    assert (report.records, report.new, Record.objects.count()) == (1, 0, 1)


def test_an_import_is_undone_only_while_untouched(cataloguer):
    bring(cataloguer)
    undo_import(actor=cataloguer, batch=ImportBatch.objects.get())
    assert not (Record.objects.exists() or CallNumber.objects.exists())
    bring(cataloguer)
    make.say(cataloguer, Record.objects.get(), "300 ##$a改过")
    with pytest.raises(Refusal, match="长塘剧本"):
        undo_import(actor=cataloguer, batch=ImportBatch.objects.get(undone_at=None))
    assert Record.objects.count() == 1


def test_an_edited_import_goes_out_as_it_came_until_it_is_approved(cataloguer, supervisor):
    bring(cataloguer)
    record = Record.objects.get()
    make.say(cataloguer, record, "300 ##$a改过")
    version = review.submit(actor=cataloguer, record=record)
    assert marcs(cataloguer, imported=True)[0].first("300", "a") == "内部资料"
    review.approve(actor=supervisor, version=version)
    [marc] = marcs(cataloguer)
    assert (marc.first("300", "a"), marc.leader[5], marc.control("001")) == ("改过", "c", "X1")


def test_a_record_made_elsewhere_becomes_a_dossier_in_its_own_order(desk, cataloguer):
    bring(cataloguer)
    url = f"{Record.objects.get().get_absolute_url()}dossier/"
    page = desk.get(url).context
    forms = (page["form"], page["rows"].management_form, *page["rows"])
    typed = {
        box.html_name: box.value() for form in forms for box in form if box.value() is not None
    }
    assert desk.post(url, typed).context["rows"].errors[0].keys() == {"leaves"}
    desk.post(url, typed | {"form-0-leaves": "12", "form-1-leaves": "21"})
    record = Record.objects.get()
    assert make.listed(record.dossier) == [[(1, "抢伞", "1-12"), (2, "柜中缘", "13-33")]]
    assert set(ELSEWHERE.splitlines()[2:]) <= set(make.lines(record))
    assert "035 ##$a(XL)X1" in make.lines(record)
    assert [each.indicators for each in record.said.all("801")] == [" 0", " 2"]
    review.submit(actor=cataloguer, record=record)
    assert (record.control_number[:2], record.call_number) == ("61", "I236.65/99")


def test_a_record_that_cannot_be_written_is_linked_to(desk, cataloguer, supervisor):
    rare = make.approved(cataloguer, supervisor, "300 ##$a𠮷")
    make.approved(cataloguer, supervisor)
    for format in ("iso2709", "marcxchange", "card"):
        page = desk.post("/export/", {"format": format, "encoding": "gbk"}, follow=True).text
        assert "U+20BB7" in page
        assert f'href="{rare.get_absolute_url()}"' in page
