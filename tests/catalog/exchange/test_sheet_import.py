import json
import subprocess

import pytest
from django.core.management import CommandError, call_command

from catalog.cnmarc import card
from catalog.cnmarc.formats import read_records
from catalog.cnmarc.formats.lines import record_lines
from dossiers.models import Dossier
from tests import make


@pytest.fixture
def run(administrator, capsys):
    def imported(path, *flags):
        call_command("import_dossiers", path, "--json", *flags)
        return json.loads(capsys.readouterr().out)

    return imported


def test_from_a_spreadsheet_to_covers_and_records(run, tmp_path):
    run(make.SHEETS / "clean.csv", "--submit")
    call_command("print_covers", "--all", "-o", tmp_path / "covers.pdf")
    call_command("export_records", "--unapproved", "-o", tmp_path / "records.iso")
    assert len(make.pdf_pages((tmp_path / "covers.pdf").read_bytes())) == 3
    plays, pottery = (entry.marc for entry in read_records((tmp_path / "records.iso").read_bytes()))
    assert (plays.leader[5:12], plays.leader[17:]) == ("nam0 22", "   450 ")
    assert plays.first("100", "a")[8:] == "g19831990em y0chiy50      ea"
    assert plays.control("001") == f"61{plays.first('100', 'a')[:4]}000001"
    assert {"102 ##$aCN$b440000", "905 ##$fI236.65/2227"} <= set(record_lines(plays))
    assert "701 #0$a马洪林$9ma hong lin$4编" in record_lines(pottery)
    assert card.paragraphs(pottery)[0] == (
        "佛山市陶瓷企业 / 马洪林，何康乐编. — 佛山 : [出版者不详], 1980. — 2卷(84页) ; 31cm"
    )
    dump = subprocess.run(
        ["yaz-marcdump", tmp_path / "records.iso"], capture_output=True, text=True
    )
    assert (dump.returncode, dump.stderr) == (0, "")
    assert [line for line in dump.stdout.splitlines() if line.startswith(("(", "<!--"))] == []
    assert "$f F426.7/7734" in dump.stdout


def test_the_three_samples_give_one_result_and_a_dry_run_stores_nothing(run):
    first, *others = (
        run(make.SHEETS / n, "--dry-run") for n in ("clean.csv", "excel-gbk.csv", "merged.xlsx")
    )
    assert [each["dossiers"] for each in others] == [first["dossiers"]] * 2
    assert first["dossiers"][0]["volumes"][0]["items"][0] == {
        "number": 1,
        "title": "柜中缘",
        "reading": "gui zhong yuan",
        "responsibility": "吴建邦编剧",
        "leaves": 20,
        "pages": "1-20",
    }
    assert not Dossier.objects.exists()


def test_the_same_list_twice_warns_and_is_not_doubled(run):
    run(make.SHEETS / "clean.csv")
    again = run(make.SHEETS / "merged.xlsx")
    assert [problem["level"] for problem in again["problems"]] == ["warning", "warning"]
    assert sum("JZ00000" in row["reason"] for row in again["set_aside"]) == 7
    assert Dossier.objects.count() == 2


@pytest.mark.parametrize("row", ["乙,I2,,丙,0", "乙,文学,,丙,1", "乙,,,丙,1", "乙,I2,,𨋢,1"])
def test_one_bad_row_imports_nothing(run, tmp_path, capsys, row):
    (tmp_path / "x.csv").write_text(f"卷宗题名,分类号,日期,题名,页数\n甲,I2,1980,好,1\n{row}\n")
    with pytest.raises(CommandError):
        run(tmp_path / "x.csv", "--submit")
    problems = json.loads(capsys.readouterr().out)["problems"]
    assert [each["row"] for each in problems if each["level"] == "error"] == [3]
    assert not Dossier.objects.exists()


def test_a_missing_file_is_refused_in_json_too(run, tmp_path, capsys):
    with pytest.raises(CommandError, match="cannot be read"):
        run(tmp_path / "none.csv")
    assert json.loads(capsys.readouterr().out)["problems"][0]["level"] == "error"
