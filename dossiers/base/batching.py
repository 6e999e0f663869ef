from collections.abc import Iterable, Iterator
from itertools import islice
from tempfile import TemporaryFile
from typing import Generic, Self, TypeVar

from msgspec import msgpack

T = TypeVar("T")


def batched(things: Iterable[T], size: int) -> Iterator[list[T]]:
    """`itertools.batched` arrives with Python 3.12."""
    remaining = iter(things)
    while batch := list(islice(remaining, size)):
        yield batch


class Spool(Generic[T]):
    """Batches kept in a temporary file, to be read back in order."""

    def __init__(self, kind: type[T]) -> None:
        self._decoder = msgpack.Decoder(list[kind])  # type: ignore[valid-type]
        self._sizes: list[int] = []

    def __enter__(self) -> Self:
        self._file = TemporaryFile()
        return self

    def __exit__(self, *raised: object) -> None:
        self._file.close()

    def add(self, batch: list[T]) -> None:
        self._sizes.append(self._file.write(msgpack.encode(batch)))

    def __iter__(self) -> Iterator[list[T]]:
        self._file.seek(0)
        return (self._decoder.decode(self._file.read(size)) for size in self._sizes)
