"""Pictures in backups: inside the file, or once in a folder that the backups beside it share."""

import json
import logging
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import IO
from zipfile import BadZipFile, ZipFile

from django.core.files import File
from django.db.backends.base.base import BaseDatabaseWrapper
from django.utils.translation import gettext as _

from config.operations import schema
from config.operations.backup.archive import MANIFEST, PICTURES, Archive, ArchiveWriter
from dossiers.base.refusals import Refusal
from dossiers.storage import originals
from dossiers.storage.backends import WholeFileStorage

logger = logging.getLogger(__name__)

SHARED_FOLDER = "pictures"
DAY_SECONDS = 24 * 60 * 60


def in_use(database: BaseDatabaseWrapper) -> list[str]:
    """In plain SQL, because this release's models may not fit the tables yet."""
    if "dossiers_picture" not in schema.own_tables(database):
        return []
    with database.cursor() as cursor:
        cursor.execute("SELECT DISTINCT original_id FROM dossiers_picture ORDER BY 1")
        return [sha256 for (sha256,) in cursor.fetchall()]


def shared_copy(folder: Path, sha256: str) -> Path:
    return folder / SHARED_FOLDER / sha256[:2] / sha256


@contextmanager
def sound_copy(sha256: str, folder: Path) -> Iterator[IO[bytes] | None]:
    """From the storage, or else from beside the backups in that folder."""
    with originals.opened(sha256) as file:
        if file is not None or not shared_copy(folder, sha256).is_file():
            yield file
            return
    with shared_copy(folder, sha256).open("rb") as file:
        yield file if originals.matches(file, sha256) else None


def _lost(writer: ArchiveWriter, sha256: str) -> None:
    """All the rest is still worth a backup."""
    logger.error("The picture file %s is missing or damaged, and is not in this backup", sha256)
    writer.lost.append(sha256)


def pack(writer: ArchiveWriter, sha256: str, backups: Path) -> Iterator[None]:
    """Yields after each piece."""
    with sound_copy(sha256, backups) as file:
        if file is None:
            return _lost(writer, sha256)
        yield from writer.adding(PICTURES + sha256, originals.pieces(file))
        writer.pictures.append(sha256)


def share(writer: ArchiveWriter, sha256: str, backups: Path) -> None:
    if not (copy := shared_copy(backups, sha256)).exists():
        with originals.opened(sha256) as file:
            if file is None:
                return _lost(writer, sha256)
            WholeFileStorage(copy.parent).save(copy.name, File(file))
    return writer.pictures.append(sha256)


def drop_unshared(backups: Path) -> None:
    """Those that no backup names. A new one may belong to a backup that is still being made."""
    named = set()
    for path in backups.glob("*.zip"):
        try:
            with ZipFile(path) as zipped:
                named.update(json.loads(zipped.read(MANIFEST)).get("pictures", ()))
        except (BadZipFile, KeyError, OSError, ValueError):
            return  # Who knows which it needs.
    for copy in (backups / SHARED_FOLDER).glob("*/*"):
        if copy.name not in named and time.time() - copy.stat().st_mtime > DAY_SECONDS:
            copy.unlink(missing_ok=True)


def _outside(archive: Archive) -> Iterable[str]:
    return sorted({*archive.pictures} - {*archive.names_in(PICTURES)})


def require_at_hand(archive: Archive, folder: Path) -> None:
    def is_at_hand(sha256: str) -> bool:
        with sound_copy(sha256, folder) as file:
            return file is not None

    if missing := [sha256 for sha256 in _outside(archive) if not is_at_hand(sha256)]:
        message = _(
            "This backup keeps its pictures in %(path)s, which lacks %(count)s of them. Copy that "
            "folder along with the backup, or add --without-missing-pictures. Nothing was changed."
        )
        raise Refusal(message % {"path": folder / SHARED_FOLDER, "count": len(missing)})


def unpack(archive: Archive, folder: Path) -> None:
    """Only adds to the storage, so a restore that fails afterwards has harmed nothing."""
    for sha256 in archive.names_in(PICTURES):
        if not originals.is_sound(sha256):
            with archive.open(PICTURES + sha256) as file:
                originals.put(sha256, file)
    put_back(list(_outside(archive)), folder)


def put_back(checksums: Sequence[str], folder: Path) -> None:
    """From beside the backups in that folder, those that the storage lacks."""
    for sha256 in checksums:
        if shared_copy(folder, sha256).is_file() and not originals.is_sound(sha256):
            with sound_copy(sha256, folder) as file:
                if file is not None:
                    originals.put(sha256, file)
