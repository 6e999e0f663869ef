"""Keeps a small installation made by this release, which every later release must open whole.

Run `python -m tests.config.make_release` once for each release. All its data is made up.
"""

import gzip
import json
import os
import shutil
import tempfile
import tomllib
from pathlib import Path

import django
from django.core.management import call_command
from django.db import connection

from tests.config.released_names import released_names

FOLDER = Path(__file__).parent
RECORD = """\
LDR 00000nam0#2200000###450#
001 DEMO0000001
100 ##$a20240102d1999####em#y0chiy50######ea
101 0#$achi
200 1#$a示例地方志$f示例编辑部编
210 ##$a佛山$c示例出版社$d1999
215 ##$a120页$d26cm
690 ##$aK296.53$v5
801 #0$aCN$bOTHER$c20240102
905 ##$aOTHER$dK296.53$e12
"""


def drawn_page(folder):
    from PIL import Image

    Image.new("1", (420, 594), 1).save(folder / "空白页（示例）.png")
    return folder / "空白页（示例）.png"


def stock(target):
    from catalog.exchange.record_import import import_records
    from dossiers.models import Dossier, Staff
    from dossiers.services.dossiers import discard_dossier, open_dossier
    from dossiers.services.loss import mark_missing
    from dossiers.services.readings import keep_word
    from tests.config.support import RELEASE_PASSWORD

    os.environ["JUANZONG_ADMIN_PASSWORD"] = RELEASE_PASSWORD
    call_command(
        "setup", library="示例图书馆", code="DEMO", admin="admin", samples=True, publish=True
    )
    actor = Staff.objects.get(username="admin")
    keep_word(actor=actor, text="长堤", pinyin="chang di")
    discard_dossier(actor=actor, dossier=open_dossier(actor=actor, title="误建的卷宗（示例）"))
    assert import_records(actor=actor, name="示例.txt", data=RECORD.encode()).new == 1
    call_command("import_pictures", drawn_page(Path(os.environ["JUANZONG_HOME"])))
    lost = Dossier.objects.filter(record__state="draft").earliest("pk").items.earliest("pk")
    mark_missing(actor=actor, item=lost)
    call_command("export_records", "--unapproved", "--imported", output=target / "export.iso")
    call_command("doctor")


def main():
    version = tomllib.loads((FOLDER.parents[1] / "pyproject.toml").read_text())["project"][
        "version"
    ]
    with tempfile.TemporaryDirectory() as home, tempfile.TemporaryDirectory() as made:
        os.environ.update(
            JUANZONG_HOME=home, DATABASE_URL="", DJANGO_SETTINGS_MODULE="config.settings"
        )
        django.setup()
        stock(Path(made))
        call_command("backup", output=Path(made, "backup.zip"))
        connection.close()  # Folds the write-ahead log into the file.
        database = Path(home, "juanzong.sqlite3").read_bytes()
        Path(made, "juanzong.sqlite3.gz").write_bytes(gzip.compress(database, mtime=0))
        shutil.make_archive(Path(made, "pictures"), "zip", home, "pictures")
        names = json.dumps(released_names(FOLDER.parents[1]), indent=0)
        Path(made, "names.json").write_text(f"{names}\n")
        target = FOLDER / "releases" / version
        target.mkdir(exist_ok=True)
        for path in Path(made).iterdir():
            shutil.copyfile(path, target / path.name)


if __name__ == "__main__":
    main()
