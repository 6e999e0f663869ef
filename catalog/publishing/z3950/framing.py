"""Cutting one BER message from a stream, within limits, before any decoder sees it."""

from collections.abc import Callable

from catalog.publishing import limits

END_OF_CONTENTS = b"\0\0"

_CONSTRUCTED, _LONG_TAG, _MORE = 0x20, 0x1F, 0x80
_CONTEXT_CONSTRUCTED = 0xA0
_MOST_TAG_BYTES, _MOST_LENGTH_BYTES = 4, 8
MOST_PRIMITIVE_BYTES = 1500  # Which also keeps every integer short enough to print.


class Malformed(Exception):
    """Nothing after this can be trusted to be the start of a message."""


def read_message(read: Callable[[int], bytes]) -> bytes:
    """The next message, with every length made definite.

    `read(n)` gives n bytes or raises. It is never asked for a byte beyond the message.
    """
    return _Reader(read).element(1)


class _Reader:
    def __init__(self, read: Callable[[int], bytes]) -> None:
        self._read, self._taken = read, 0

    def _require_room(self, count: int) -> None:
        if self._taken + count > limits.REQUEST_BYTES:
            raise Malformed(f"A message may have {limits.REQUEST_BYTES} bytes")

    def _take(self, count: int) -> bytes:
        self._require_room(count)
        self._taken += count
        return self._read(count)

    def element(self, depth: int) -> bytes:
        tag = self._tag(depth)
        length = self._length()
        if not tag[0] & _CONSTRUCTED:
            if length is None:
                raise Malformed("A primitive element must state its length")
            if length > MOST_PRIMITIVE_BYTES:
                raise Malformed(f"A value may have {MOST_PRIMITIVE_BYTES} bytes")
            content = self._take(length)
        elif depth > limits.MESSAGE_DEPTH:
            raise Malformed(f"A message may be nested {limits.MESSAGE_DEPTH} deep")
        elif length is None:
            content = b"".join(iter(lambda: self.element(depth + 1), END_OF_CONTENTS))
        else:
            content = self._children(length, depth)
        return tag + _definite(len(content)) + content

    def _tag(self, depth: int) -> bytes:
        tag = self._take(1)
        if depth == 1 and tag[0] & 0xE0 != _CONTEXT_CONSTRUCTED:
            raise Malformed("This port speaks Z39.50")
        goes_on = tag[0] & _LONG_TAG == _LONG_TAG
        while goes_on:
            if len(tag) == _MOST_TAG_BYTES:
                raise Malformed("A tag is too long")
            tag += self._take(1)
            goes_on = bool(tag[-1] & _MORE)
        return tag

    def _length(self) -> int | None:
        [first] = self._take(1)
        if first <= _MORE:
            return None if first == _MORE else first
        if first - _MORE > _MOST_LENGTH_BYTES:
            raise Malformed("A length is too long")
        return int.from_bytes(self._take(first - _MORE))

    def _children(self, length: int, depth: int) -> bytes:
        self._require_room(length)
        end, children = self._taken + length, []
        while self._taken < end:
            children.append(self.element(depth + 1))
        if self._taken > end:
            raise Malformed("An element is longer than the one that holds it")
        return b"".join(children)


def _definite(length: int) -> bytes:
    if length < _MORE:
        return bytes([length])
    size = (length.bit_length() + 7) // 8
    return bytes([_MORE + size]) + length.to_bytes(size)
