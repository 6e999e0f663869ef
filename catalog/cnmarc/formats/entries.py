"""What reading a file gives."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from catalog.cnmarc.record import Marc
from dossiers.base.phrases import Phrase

Piece = TypeVar("Piece")


class Entry(NamedTuple):
    """One record of a file, counted from 1. It has either a `marc` or an `error`."""

    position: int
    marc: Marc | None
    warnings: tuple[Phrase, ...] = ()
    error: Phrase | None = None


@dataclass(frozen=True)
class RecordFile:
    """Each iteration reads the records afresh, one at a time. `expected` is an estimate."""

    format: str
    encoding: str
    warnings: list[Phrase]
    expected: int
    read: Callable[[], Iterator[Entry]]

    def __iter__(self) -> Iterator[Entry]:
        return self.read()


class Damaged(Exception):
    """One record cannot be read; its neighbours can."""

    def __init__(self, reason: Phrase) -> None:
        super().__init__(reason)
        self.reason = reason


def read_entries(
    pieces: Iterable[Piece], parse: Callable[[Piece, list[Phrase]], Marc]
) -> Iterator[Entry]:
    """`parse` adds its warnings to the list that it is given, or raises `Damaged`."""
    for position, piece in enumerate(pieces, 1):
        warnings: list[Phrase] = []
        try:
            marc = parse(piece, warnings)
            _require_cnmarc(marc)
        except Damaged as damage:
            yield Entry(position, None, (), damage.reason)
        else:
            yield Entry(position, marc, tuple(warnings))


def _require_cnmarc(marc: Marc) -> None:
    if not marc.fields:
        raise Damaged(Phrase("The record has no fields. Export it again from its source."))
    # The leader cannot tell: many CNMARC records end theirs in MARC 21's `4500`.
    if marc.get("200") is None and marc.all("008", "245"):
        raise Damaged(
            Phrase(
                "This is a MARC 21 record (it has field 008 or 245, and no 200). "
                "Export it as CNMARC from its source."
            )
        )
