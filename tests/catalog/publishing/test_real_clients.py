"""Other people's clients, against our server on loopback."""

import os
import shutil
import subprocess

import pytest
import sruthi
from django.core.management import call_command
from oaipmh_scythe import Scythe

from catalog.models import Profile
from catalog.publishing import decisions, limits

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture(autouse=True)
def no_proxy(monkeypatch):
    monkeypatch.setenv("no_proxy", "localhost,127.0.0.1")


def zoomsh(*commands, encoding="utf-8"):
    if not shutil.which("zoomsh") and os.environ.get("CI") != "true":
        pytest.skip("zoomsh is not installed")
    arguments = [each.encode(encoding) for each in (*commands, "quit")]
    run = subprocess.run(["zoomsh", "-e", *arguments], capture_output=True, timeout=60)
    return run.stdout + run.stderr


def test_zoomsh_fetches_by_z3950_what_an_export_holds(shelf, library, z3950_port, tmp_path):
    Profile.objects.create(library=library, layout=Profile.Layout.DE)
    exported = {}
    for encoding in ("utf-8", "gb18030"):
        call_command("export_records", "-o", tmp_path / encoding, f"--encoding={encoding}")
        exported[encoding] = (tmp_path / encoding).read_bytes().split(b"\x1d")[:-1]
    for database, proposed, encoding in [
        ("juanzong", "", "utf-8"),
        ("juanzong-gb", "", "gb18030"),
        ("juanzong-gb", "UTF-8", "utf-8"),
        ("juanzong", "GB18030", "gb18030"),
    ]:
        said = zoomsh(
            *([f"set charset {proposed}"] if proposed else []),
            "set preferredRecordSyntax unimarc",
            f"connect 127.0.0.1:{z3950_port}/{database}",
            "search @or @attr 1=4 龙舟 @and @attr 1=1003 马洪林 @attr 1=1016 佛山",
            "show 0 3 raw",
            encoding=encoding,
        )
        assert b": 3 hits" in said
        assert [record + b"\x1d" in said for record in exported[encoding]] == [True] * 3
    connect = f"connect 127.0.0.1:{z3950_port}/juanzong"
    assert b"Bib-1:114" in zoomsh(connect, "search @attr 1=31 1983")
    assert b"Bib-1:107" in zoomsh(connect, "search cql:title=a")
    assert b"Bib-1:110" in zoomsh(connect, "search @prox 0 1 1 2 k 2 a b")
    assert b": 1 hits" in zoomsh("set user a", "set password b", connect, "search taoci")


def test_zoomsh_speaks_both_versions_of_sru(shelf, live_server):
    for version in ("1.2", "2.0"):
        for method in ("get", "post"):
            connect = (f"set sru {method}", f"set sru_version {version}")
            connect += (f"connect {live_server.url}/sru/",)
            said = zoomsh(*connect, "search cql:dc.creator=马洪林 not 粤剧", "show 0 1").decode()
            assert ": 1 hits" in said
            assert "石湾陶瓷企业" in said
        assert b"info:srw/diagnostic/1:16" in zoomsh(*connect, "search cql:dc.coverage=a")


def test_sruthi(shelf, live_server):
    client = sruthi.Client(f"{live_server.url}/sru/", maximum_records=2, record_schema="dc")
    found = client.searchretrieve("佛山 or 龙舟")
    assert found.count == 3
    assert [each["title"] for each in found][1:] == ["石湾陶瓷企业", "南海龙舟"]
    explained = client.explain()
    assert set(explained.schema) == {"dc", "marcxml", "marcxchange"}
    assert explained.config["maximumRecords"] == limits.PAGE_RECORDS
    assert "title" in explained.index["dc"]
    with pytest.raises(sruthi.SruError, match="Unsupported index"):
        client.searchretrieve("dc.coverage = a")


def test_scythe(shelf, supervisor, live_server, monkeypatch):
    monkeypatch.setattr(limits, "PAGE_RECORDS", 2)
    decisions.hold_back(actor=supervisor, dossier=shelf[1].dossier)
    with Scythe(f"{live_server.url}/oai/") as scythe:
        assert scythe.identify().repositoryName == "佛山市图书馆零散资料目录"
        assert [each.setSpec for each in scythe.list_sets()] == ["FSL"]
        formats = [each.metadataPrefix for each in scythe.list_metadata_formats()]
        assert formats == ["oai_dc", "marcxchange"]
        headers = list(scythe.list_identifiers(set_="FSL", from_="2020-01-01"))
        assert [each.deleted for each in headers] == [False, False, True]
        assert scythe.get_record(headers[1].identifier).metadata["title"] == ["南海龙舟"]
        records = list(scythe.list_records(metadata_prefix="marcxchange", ignore_deleted=True))
        assert ["南海龙舟" in each.raw for each in records] == [False, True]
