"""Originals under their checksums, and the copies of their pages that are shown.

An original is never handed out, since it may say where it was taken. A copy holds only pixels,
and is made again from the original whenever it is missing.
"""

import hashlib
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import IO, NamedTuple

from django.core.files import File
from django.core.files.storage import default_storage as storage
from django.utils.translation import gettext as _

from dossiers.base.refusals import Refusal
from dossiers.pictures import limits, opening

PIECE_BYTES = 1024 * 1024
PAGES_AT_A_TIME = 8


class StorageFault(Refusal):
    """The folder or the bucket is at fault, and not the picture."""


class Kept(NamedTuple):
    name: str
    sha256: str
    size: int
    kind: str
    pages: list[tuple[int, int]]


def original_name(sha256: str) -> str:
    return f"originals/{sha256[:2]}/{sha256}"


def _copies(sha256: str) -> str:
    return f"copies/{sha256[:2]}/{sha256}"


def pieces(file: IO[bytes]) -> Iterator[bytes]:
    return iter(partial(file.read, PIECE_BYTES), b"")


@contextmanager
def reaching() -> Iterator[None]:
    try:
        yield
    except Exception as error:
        # boto3 is optional, so its errors are known by where they come from.
        is_s3 = type(error).__module__.startswith(("boto", "s3transfer"))
        if not (is_s3 or isinstance(error, OSError)):
            raise
        message = _("The pictures' storage cannot be used. Tell an administrator: %(reason)s")
        raise StorageFault(message % {"reason": error}) from None


def _write(content: Iterable[bytes], file: IO[bytes]) -> str:
    digest = hashlib.sha256()
    for piece in content:
        digest.update(piece)
        file.write(piece)
        if file.tell() > limits.MOST_BYTES:
            raise opening.refusal("bytes")
    file.flush()
    return digest.hexdigest()


def keep(name: str, size: int, content: Iterable[bytes]) -> Kept:
    """Refuses a file that is not a sound picture, and then stores nothing."""
    if not 0 < size <= limits.MOST_BYTES:
        raise opening.refusal("bytes" if size else "empty")
    with reaching(), tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "original")
        with path.open("wb") as file:
            sha256 = _write(content, file)
        opened = opening.draw_copies(path, Path(folder))
        if not is_sound(sha256):
            with path.open("rb") as file:
                put(sha256, file)
        _store_copies(sha256, Path(folder))
        return Kept(name, sha256, path.stat().st_size, opened.kind, opened.sizes)


def put(sha256: str, file: IO[bytes]) -> None:
    with reaching():
        storage.save(original_name(sha256), File(file))


def matches(file: IO[bytes], sha256: str) -> bool:
    """Leaves the file at its start."""
    digest = hashlib.sha256()
    for piece in pieces(file):
        digest.update(piece)
    file.seek(0)
    return digest.hexdigest() == sha256


@contextmanager
def opened(sha256: str) -> Iterator[IO[bytes] | None]:
    """None if it is missing, or is no longer what its checksum says."""
    file, is_whole = None, False
    try:
        with reaching(), suppress(FileNotFoundError):
            file = storage.open(original_name(sha256))
            is_whole = matches(file, sha256)
        yield file if is_whole else None
    finally:
        if file is not None:
            file.close()


def is_there(sha256: str) -> bool:
    with reaching():
        return storage.exists(original_name(sha256))


def is_sound(sha256: str) -> bool:
    with opened(sha256) as file:
        return file is not None


def _store_copies(sha256: str, folder: Path) -> None:
    # The text goes first, so that a page with a copy has its text too.
    for path in [*folder.glob("*.json"), *folder.glob("*.jpg")]:
        with path.open("rb") as file:
            storage.save(f"{_copies(sha256)}/{path.name}", File(file))


def _stored(name: str) -> bytes | None:
    with suppress(FileNotFoundError), storage.open(name) as file:
        return bytes(file.read())
    return None


@contextmanager
def _drawn(
    sha256: str, pages: Sequence[int], sizes: Sequence[str], turn: int = 0
) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "original")
        with opened(sha256) as original, path.open("wb") as file:
            if original is None:
                raise Refusal(_("This picture's file is missing or damaged. Run `doctor`."))
            file.writelines(pieces(original))
        opening.draw_copies(path, Path(folder), pages, sizes, turn)
        yield Path(folder)


def full_copy(sha256: str, page: int, turn: int) -> bytes:
    """Large and seldom wanted, so not stored."""
    with reaching(), _drawn(sha256, [page], ["full"], turn) as folder:
        return (folder / f"{page}-full.jpg").read_bytes()


def copy_of(sha256: str, page: int, part: str) -> bytes:
    """`part` is thumb.jpg or view.jpg, or a PDF's text.json."""
    name = f"{page}-{part}"
    with reaching():
        if stored := _stored(f"{_copies(sha256)}/{name}"):
            return stored
        try:
            return _made(sha256, name, range(page, page + PAGES_AT_A_TIME))
        except Refusal:  # A later page may be the bad one.
            return _made(sha256, name, [page])


def _made(sha256: str, name: str, pages: Sequence[int]) -> bytes:
    with _drawn(sha256, pages, ["view", "thumb"]) as folder:
        _store_copies(sha256, folder)
        return (folder / name).read_bytes()


def forget(sha256: str) -> None:
    with reaching():
        with suppress(FileNotFoundError):
            for name in storage.listdir(_copies(sha256))[1]:
                storage.delete(f"{_copies(sha256)}/{name}")
        storage.delete(_copies(sha256))
        storage.delete(original_name(sha256))
