import hashlib
import json
from zipfile import ZipFile

import pytest
from django.core.management import CommandError

from dossiers.models import Dossier, Library
from tests import make
from tests.config.support import RELEASES, command, every_row, faults_in_database

pytestmark = pytest.mark.django_db(transaction=True)

BACKUP = RELEASES[-1] / "backup.zip"
ITEMS, VOLUMES = "tables/dossiers_item.jsonl", "tables/dossiers_volume.jsonl"


def repacked(path, changes=(), *, resign=False, **claims):
    """`changes` maps a member to a function of its content, or to None to leave it out."""
    with ZipFile(BACKUP) as zipped:
        members = {name: zipped.read(name) for name in zipped.namelist()}
    manifest = json.loads(members.pop("manifest.json")) | claims
    for name, change in dict(changes).items():
        content = members.pop(name, b"")
        if change:
            members[name] = change(content)
    if resign:
        manifest["sha256"] = {n: hashlib.sha256(data).hexdigest() for n, data in members.items()}
    with ZipFile(path, "w") as zipped:
        for name, data in (*members.items(), ("manifest.json", json.dumps(manifest))):
            zipped.writestr(name, data)
    return path


def first_line(content):
    return content.splitlines(keepends=True)[0]


def test_damaged_and_newer_files_are_refused_with_nothing_written(cataloguer, home, tmp_path):
    make.dossier(cataloguer)
    before, whole = every_row(), BACKUP.read_bytes()
    middle = len(whole) // 3
    raw = {
        "empty": b"",
        "text": "题名,页数\n".encode(),
        "cut-short": whole[:-100],
        "overwritten": whole[:middle] + bytes(200) + whole[middle + 200 :],
    }
    for name, content in raw.items():
        (tmp_path / name).write_bytes(content)
    refusals = {tmp_path / name: "damaged" for name in raw} | {
        repacked(tmp_path / "edited", {ITEMS: first_line}): "damaged",
        repacked(tmp_path / "lacking", {ITEMS: None}): "damaged",
        repacked(tmp_path / "padded", {"fonts/extra.ttf": bytes}): "damaged",
        repacked(tmp_path / "astray", {"fonts/../key": bytes}, resign=True): "damaged",
        repacked(tmp_path / "nonsense", migrations=7): "damaged",
        repacked(tmp_path / "format", juanzong_backup=2): "newer release",
        repacked(tmp_path / "schema", migrations=[["catalog", "9999_later"]]): "newer release",
        tmp_path / "absent": "cannot be read",
        tmp_path: "cannot be read",
    }

    for path, reason in refusals.items():
        with pytest.raises(CommandError, match=reason):
            command("restore", "--replace", path)

    assert every_row() == before
    assert not list(home.iterdir())


def test_a_load_that_fails_at_its_very_end_is_undone(cataloguer, home, tmp_path):
    make.submitted(cataloguer)
    before = every_row()
    changes = {VOLUMES: first_line, "fonts/new.ttf": bytes}

    with pytest.raises(CommandError, match="nothing was changed"):
        command("restore", "--replace", repacked(tmp_path / "orphans", changes, resign=True))

    assert every_row() == before
    assert faults_in_database() == []
    assert not (home / "fonts").exists()


def test_data_is_replaced_only_when_asked_and_can_be_had_back(cataloguer, home):
    make.submitted(cataloguer)
    before = every_row()
    with pytest.raises(CommandError, match="--replace"):
        command("restore", BACKUP)
    assert every_row() == before
    assert not list(home.iterdir())

    said = command("restore", "--replace", BACKUP)
    assert Library.objects.get().code == "DEMO"
    assert not Dossier.objects.filter(title="佛山粤剧剧本").exists()

    [safety] = (home / "backups").iterdir()
    assert str(safety) in said
    command("restore", "--replace", safety)
    assert every_row() == before


def test_a_font_is_not_overwritten_unasked(home, tmp_path):
    (home / "fonts").mkdir()
    (home / "fonts" / "rare.ttf").write_bytes(b"ours")
    backup = repacked(tmp_path / "fonts", {"fonts/rare.ttf": lambda _: b"theirs"}, resign=True)

    with pytest.raises(CommandError, match="holds a different"):
        command("restore", backup)

    assert (home / "fonts" / "rare.ttf").read_bytes() == b"ours"
    assert not Library.objects.exists()
