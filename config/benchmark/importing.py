"""How long a desk's save waits while a large import is stored."""

import csv
import time
from collections.abc import Iterator
from pathlib import Path
from subprocess import DEVNULL

from catalog.cnmarc.formats import write_records
from catalog.models import Record
from config.benchmark import subjects
from config.benchmark.books import books
from config.benchmark.desk import Desk, Failure
from config.benchmark.installation import Installation
from config.benchmark.table import Figure
from config.benchmark.visits import Visits
from config.benchmark.words import CLASSES, TOPICS, Words

MOST_SECONDS, PAUSE_SECONDS, GIVE_UP_SECONDS = 1, 0.25, 1800
ITEMS_EACH = 10


def _sheet(path: Path, rows: int) -> int:
    words, dossiers = Words("backlog"), max(1, rows // ITEMS_EACH)
    with path.open("w", encoding="utf-8", newline="") as file:
        sheet = csv.writer(file)
        sheet.writerow(["卷宗题名", "分类号", "出版地", "日期", "尺寸", "题名", "责任者", "页数"])
        for number in range(dossiers):
            topic = words.choice(TOPICS)
            about = [f"{words.title(topic)}之{number}", CLASSES[topic], "佛山", 1983, 31]
            sheet.writerows([*about, *words.item(topic)] for _ in range(ITEMS_EACH))
    return dossiers


def _records(path: Path, count: int) -> int:
    with path.open("wb") as file:
        file.writelines(write_records(books(count), format="iso2709", encoding="utf-8"))
    return count


def count_records() -> int:
    return Record.objects.count()


def measure(installation: Installation, label: str, *, rows: int, records: int) -> Iterator[Figure]:
    known = installation.call(subjects.prepare)
    imports = [
        ("import_dossiers", _sheet, rows, "rows", installation.home / "backlog.csv"),
        ("import_records", _records, records, "records", installation.home / "books.iso"),
    ]
    with installation.serving() as server:
        visits = Visits(Desk(server.port, known["supervisor"], known["password"]), known, "typist")
        save = visits.all()["Adding an item"]
        for command, write, count, unit, path in imports:
            expected = write(path, count) + installation.call(count_records)
            waits, started = [save().seconds], time.monotonic()
            arguments = (command, str(path), "--user", known["supervisor"])
            with installation.running(*arguments, stderr=DEVNULL) as process:
                while process.poll() is None and time.monotonic() - started < GIVE_UP_SECONDS:
                    waits.append(save().seconds)
                    time.sleep(PAUSE_SECONDS)
            seconds = time.monotonic() - started
            if installation.call(count_records) != expected:
                raise Failure(f"{command} did not store everything.")
            yield Figure(
                f"Longest save while {count:,} {unit} are imported, {label}",
                f"{max(waits):.2f} s, of {len(waits):,} saves in {seconds:.0f} s",
                f"< {MOST_SECONDS} s",
                max(waits) < MOST_SECONDS,
            )
