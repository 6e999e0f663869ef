"""Making a backup while people go on working."""

import logging
import os
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import IO

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.base.base import BaseDatabaseWrapper
from django.utils import timezone

from config.operations import schema
from config.operations.backup import archive, tables
from dossiers.jobs import Progress, files, no_progress
from dossiers.models import Job
from dossiers.services import access

logger = logging.getLogger(__name__)

# Not `atomic`, which takes SQLite's write lock, and on PostgreSQL sees others' later commits.
_BEGIN_SNAPSHOT = {
    "sqlite": "BEGIN DEFERRED",
    "postgresql": "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY",
}


def fonts_folder() -> Path:
    return settings.DATA_FOLDER / "fonts"


def own_fonts() -> list[Path]:
    return sorted(path for path in fonts_folder().glob("*") if path.is_file())


@contextmanager
def _snapshot() -> Iterator[BaseDatabaseWrapper]:
    """A connection of its own, which leaves the usual one free to report progress."""
    with closing(connections.create_connection(DEFAULT_DB_ALIAS)) as database:
        with database.cursor() as cursor:
            cursor.execute(_BEGIN_SNAPSHOT[database.vendor])
        yield database


def _pieces(file: IO[bytes]) -> Iterator[bytes]:
    return iter(partial(file.read, files.CHUNK_BYTES), b"")


def write_backup(file: IO[bytes], progress: Progress = no_progress) -> None:
    with (
        _snapshot() as database,
        archive.writing(file, schema.applied_migrations(database)) as writer,
    ):
        names = schema.own_tables(database)
        done, total = 0, sum(tables.count(database, name) for name in names)

        def advance(rows: int) -> None:
            nonlocal done
            done += rows
            progress(done, total)

        for name in names:
            with closing(tables.dump(database, name, advance)) as lines:
                writer.add(f"{archive.TABLES}{name}.jsonl", lines)
        for path in own_fonts():
            with path.open("rb") as font:
                writer.add(archive.FONTS + path.name, _pieces(font))


def save_backup(path: Path, progress: Progress = no_progress) -> None:
    """The file appears whole or not at all. Only its owner can read its password hashes."""
    descriptor, partial_name = tempfile.mkstemp(".partial", f".{path.name}.", path.parent)
    try:
        with os.fdopen(descriptor, "wb") as file:
            write_backup(file, progress)
            file.flush()
            os.fsync(descriptor)
        Path(partial_name).replace(path)
    finally:
        Path(partial_name).unlink(missing_ok=True)
    logger.info("Backed up to %s", path)


def keep_backup(occasion: str) -> Path:
    """A backup in the data folder, taken before something that could lose work."""
    folder = settings.DATA_FOLDER / "backups"
    folder.mkdir(exist_ok=True)
    path = folder / f"{occasion}-{timezone.localtime():%Y%m%d-%H%M%S-%f}.zip"
    save_backup(path)
    return path


def back_up_for_download(job: Job, progress: Progress) -> None:
    """The stored file is not a kept one, so no later backup takes it in."""
    access.require_administrator(job.owner)
    name = f"juanzong-backup-{timezone.localtime():%Y%m%d-%H%M%S}.zip"
    with tempfile.TemporaryFile(dir=settings.DATA_FOLDER) as file:
        write_backup(file, progress)
        file.seek(0)
        job.file = files.store(owner=job.owner, name=name, content=_pieces(file))
