"""Names for the machine's faults, so that nobody is told only that something went wrong."""

import errno
import shutil
from pathlib import Path

from dossiers.base.phrases import Phrase

LEAST_FREE_BYTES = 16 * 1024 * 1024

DISK_FULL = Phrase(
    "The server's disk is full, so this was not saved. Ask an administrator to free some space."
)
BUSY = Phrase("The database is busy, so this was not saved. Try again in a moment.")

_POSTGRESQL = {"53100": DISK_FULL, "55P03": BUSY, "40P01": BUSY}
_SQLITE = {"SQLITE_FULL": DISK_FULL, "SQLITE_BUSY": BUSY}


def is_full(folder: Path) -> bool:
    return shutil.disk_usage(folder).free < LEAST_FREE_BYTES


def name_of(error: BaseException | None, folder: Path) -> Phrase | None:
    """A full disk in `folder` also explains the vaguer errors that SQLite gives for it."""
    while error:
        code = getattr(error, "sqlite_errorname", "")
        if named := _SQLITE.get(code) or _POSTGRESQL.get(getattr(error, "sqlstate", "")):
            return named
        if getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT):
            return DISK_FULL
        if code.startswith(("SQLITE_IOERR", "SQLITE_CANTOPEN")) and is_full(folder):
            return DISK_FULL
        error = error.__cause__ or error.__context__
    return None
