"""Making a backup while people go on working."""

import logging
import os
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import IO

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.db.models import Sum
from django.utils import timezone

from config.operations import schema
from config.operations.backup import archive, pictures, tables
from dossiers.jobs import Progress, files, no_progress
from dossiers.models import Job
from dossiers.models.picture import Original
from dossiers.services import access
from dossiers.storage.originals import pieces

logger = logging.getLogger(__name__)

# Not `atomic`, which takes SQLite's write lock, and on PostgreSQL sees others' later commits.
_BEGIN_SNAPSHOT = {
    "sqlite": "BEGIN DEFERRED",
    "postgresql": "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY",
}


def fonts_folder() -> Path:
    return settings.DATA_FOLDER / "fonts"


def backups_folder() -> Path:
    return settings.DATA_FOLDER / "backups"


def own_fonts() -> list[Path]:
    return sorted(path for path in fonts_folder().glob("*") if path.is_file())


@contextmanager
def _snapshot() -> Iterator[BaseDatabaseWrapper]:
    """A connection of its own, which leaves the usual one free to report progress."""
    with closing(connections.create_connection(DEFAULT_DB_ALIAS)) as database:
        with database.cursor() as cursor:
            cursor.execute(_BEGIN_SNAPSHOT[database.vendor])
        yield database


# What a backup does with each picture file.
Keeping = Callable[[archive.ArchiveWriter, str], None]


def _inside(writer: archive.ArchiveWriter, sha256: str) -> None:
    for _step in pictures.pack(writer, sha256, backups_folder()):
        pass


def _beside(writer: archive.ArchiveWriter, sha256: str) -> None:
    pictures.share(writer, sha256, backups_folder())


def _by_name(writer: archive.ArchiveWriter, sha256: str) -> None:
    writer.pictures.append(sha256)


def write_backup(
    file: IO[bytes], progress: Progress = no_progress, keep: Keeping = _inside
) -> archive.ArchiveWriter:
    with ExitStack() as whole, ExitStack() as moment:
        database = moment.enter_context(_snapshot())
        writer = whole.enter_context(archive.writing(file, schema.applied_migrations(database)))
        names, checksums = schema.own_tables(database), pictures.in_use(database)
        done, total = 0, len(checksums) + sum(tables.count(database, name) for name in names)

        def advance(rows: int) -> None:
            nonlocal done
            done += rows
            progress(done, total)

        for name in names:
            with closing(tables.dump(database, name, advance)) as lines:
                writer.add(f"{archive.TABLES}{name}.jsonl", lines)
        moment.close()  # Pictures never change, and may take hours.
        for sha256 in checksums:
            keep(writer, sha256)
            advance(1)
        for path in own_fonts():
            with path.open("rb") as font:
                writer.add(archive.FONTS + path.name, pieces(font))
    return writer


def save_backup(path: Path, progress: Progress = no_progress, keep: Keeping = _inside) -> int:
    """The file appears whole or not at all. Only its owner can read its password hashes.

    Returns how many picture files were missing or damaged, and so are not in it.
    """
    descriptor, partial_name = tempfile.mkstemp(".partial", f".{path.name}.", path.parent)
    try:
        with os.fdopen(descriptor, "wb") as file:
            lost = write_backup(file, progress, keep).lost
            file.flush()
            os.fsync(descriptor)
        Path(partial_name).replace(path)
    finally:
        Path(partial_name).unlink(missing_ok=True)
    logger.info("Backed up to %s", path)
    return len(lost)


def keep_backup(occasion: str) -> Path:
    """A backup in the data folder, taken before something that could lose work.

    Its pictures are in a folder beside it, where those of earlier backups are not copied again.
    """
    folder = backups_folder()
    folder.mkdir(exist_ok=True)
    path = folder / f"{occasion}-{timezone.localtime():%Y%m%d-%H%M%S-%f}.zip"
    save_backup(path, keep=_beside)
    pictures.drop_unshared(folder)
    return path


def back_up_for_download(job: Job, progress: Progress) -> None:
    """The stored file is not a kept one, so no later backup takes it in."""
    access.require_administrator(job.owner)
    name = f"juanzong-backup-{timezone.localtime():%Y%m%d-%H%M%S}.zip"
    with tempfile.TemporaryFile(dir=settings.DATA_FOLDER) as file:
        count = len(write_backup(file, progress, _by_name).pictures)
        file.seek(0)
        job.file = files.store(owner=job.owner, name=name, content=pieces(file))
    if count:
        size = job.file.size + Original.objects.aggregate(all=Sum("size", default=0))["all"]
        job.result = {"template": "pictures/_backup_ready.html", "pictures": count, "size": size}
