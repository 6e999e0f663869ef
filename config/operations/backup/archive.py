"""The backup file: a ZIP of tables, fonts and pictures, with a manifest. See docs/deployment.md."""

import hashlib
import json
import re
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path, PureWindowsPath
from typing import IO, Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile, ZipInfo

from django.utils import timezone
from django.utils.translation import gettext as _

from config.operations.schema import MigrationKey, unknown_among
from dossiers.base.refusals import Refusal

FORMAT = 1
MANIFEST, TABLES, FONTS, PICTURES = "manifest.json", "tables/", "fonts/", "pictures/"

# What zipfile and json raise on bytes that are not what they claim to be.
_DAMAGE = (
    BadZipFile,
    EOFError,
    KeyError,
    OSError,
    RuntimeError,
    TypeError,
    ValueError,
    zlib.error,
)


class ArchiveWriter:
    def __init__(self, zipped: ZipFile) -> None:
        self._zipped = zipped
        self.checksums: dict[str, str] = {}
        # The checksums of the picture files that go with it, and of those that should have.
        self.pictures: list[str] = []
        self.lost: list[str] = []

    def add(self, name: str, content: Iterable[bytes]) -> None:
        for _step in self.adding(name, content):
            pass

    def adding(self, name: str, content: Iterable[bytes]) -> Iterator[None]:
        """Yields after each piece. Pictures are stored as they are: most are compressed already."""
        digest, entry = hashlib.sha256(), ZipInfo(name) if name.startswith(PICTURES) else name
        with self._zipped.open(entry, "w", force_zip64=True) as member:
            for piece in content:
                digest.update(piece)
                member.write(piece)
                yield
        self.checksums[name] = digest.hexdigest()


@contextmanager
def writing(
    file: IO[bytes], migrations: list[MigrationKey], made_at: str = ""
) -> Iterator[ArchiveWriter]:
    made_at = made_at or timezone.now().isoformat()
    with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=3) as zipped:
        writer = ArchiveWriter(zipped)
        yield writer
        manifest = {
            "juanzong_backup": FORMAT,
            "made_at": made_at,
            "migrations": migrations,
            "sha256": writer.checksums,
            "pictures": writer.pictures,
        }
        zipped.writestr(MANIFEST, json.dumps(manifest, ensure_ascii=False, indent=1))


class Archive:
    """A backup whose every member matches its checksum, and that this release can load."""

    def __init__(self, file: IO[bytes]) -> None:
        try:
            self._zipped = ZipFile(file)
            self._verify(json.loads(self._zipped.read(MANIFEST)))
        except _DAMAGE:
            raise damaged() from None

    def _verify(self, manifest: dict[str, Any]) -> None:
        newer = Refusal(_("This backup is from a newer release. Upgrade Juanzong first."))
        if manifest["juanzong_backup"] > FORMAT:
            raise newer
        self.migrations = {(app, name) for app, name in manifest["migrations"]}
        if unknown_among(self.migrations):
            raise newer
        self._members = sorted(manifest["sha256"])
        if not self.migrations or sorted(self._zipped.namelist()) != sorted(
            [MANIFEST, *self._members]
        ):
            raise damaged()
        for name in self._members:
            with self.open(name) as member:
                digest = hashlib.file_digest(member, "sha256")  # type: ignore[call-overload]
            if digest.hexdigest() != manifest["sha256"][name]:
                raise damaged()
        if not all(map(_is_plain_name, self.names_in(FONTS))):
            raise damaged()
        self.made_at, self.pictures = manifest.get("made_at", ""), manifest.get("pictures", [])
        if not all(re.fullmatch("[0-9a-f]{64}", sha256) for sha256 in self.pictures):
            raise damaged()
        if any(manifest["sha256"][PICTURES + name] != name for name in self.names_in(PICTURES)):
            raise damaged()

    def names_in(self, folder: str) -> list[str]:
        return [name.removeprefix(folder) for name in self._members if name.startswith(folder)]

    def open(self, name: str) -> IO[bytes]:
        return self._zipped.open(name)


def _is_plain_name(name: str) -> bool:
    return name not in ("", "..") and name == Path(name).name == PureWindowsPath(name).name


def damaged() -> Refusal:
    return Refusal(_("This file is damaged, or is not a Juanzong backup. Nothing was changed."))
