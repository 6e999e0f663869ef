"""Measures an xls workbook from its records, without building its cells."""

import struct
from collections.abc import Iterator, Sequence

_LAST_ORDINARY_SECTOR = 0xFFFFFFFA
_SMALL_STREAM_BYTES = 4096
_SMALL_SECTOR_BYTES = 64
_DIRECTORY_ENTRY = struct.Struct("<64sH50xII4x")
_START_OF_SHEET = 0x0809
_PASSWORD = 0x002F
_RUN_OF_NUMBERS = 0x00BD
_FILLED_CELLS = {0x0006, 0x00D6, 0x00FD, 0x0203, 0x0204, 0x0205, 0x027E, _RUN_OF_NUMBERS}


class Encrypted(Exception):
    pass


def count_cells(data: bytes) -> int | None:
    """Rows times columns over all sheets; None for another Office file, such as a Word one."""
    stream = workbook_stream(data)
    if stream is None:
        return None
    cells = rows = columns = 0
    for kind, offset, length in records(stream):
        if kind == _PASSWORD:
            raise Encrypted
        if kind == _START_OF_SHEET:
            cells, rows, columns = cells + rows * columns, 0, 0
        elif kind in _FILLED_CELLS:
            row, column = struct.unpack_from("<HH", stream, offset)
            if kind == _RUN_OF_NUMBERS:
                (column,) = struct.unpack_from("<H", stream, offset + length - 2)
            rows, columns = max(rows, row + 1), max(columns, column + 1)
    return cells + rows * columns


def records(stream: bytes) -> Iterator[tuple[int, int, int]]:
    """Each record's kind, and the offset and length of its data."""
    offset = 0
    while offset + 4 <= len(stream):
        kind, length = struct.unpack_from("<HH", stream, offset)
        yield kind, offset + 4, length
        offset += 4 + length


def workbook_stream(data: bytes) -> bytes | None:
    """An xls file is a small file system: tables of links chain its sectors into streams."""
    (shift,) = struct.unpack_from("<H", data, 30)
    if shift not in (9, 12):
        raise ValueError("impossible sector size")
    size = 1 << shift
    sectors = data[size:]
    directory_start, small_links_start, index_start = struct.unpack_from("<I8xI4xI", data, 48)
    links = _links(data[76:512], index_start, sectors, size)
    directory = _stream(sectors, size, links, directory_start)
    entries = [
        (name[: max(length - 2, 0)].decode("utf-16-le", "replace").lower(), start, stream_length)
        for name, length, start, stream_length in _DIRECTORY_ENTRY.iter_unpack(directory)
    ]
    for name, start, length in entries:
        if name == "encryptedpackage":
            raise Encrypted
        if name in ("workbook", "book"):
            if length >= _SMALL_STREAM_BYTES:
                return _stream(sectors, size, links, start)[:length]
            small_sectors = _stream(sectors, size, links, entries[0][1])
            small_links = _numbers(_stream(sectors, size, links, small_links_start))
            return _stream(small_sectors, _SMALL_SECTOR_BYTES, small_links, start)[:length]
    return None


def _links(first_index: bytes, next_index: int, sectors: bytes, size: int) -> Sequence[int]:
    index = list(_numbers(first_index))
    sector_count = len(sectors) // size + 1
    while next_index <= _LAST_ORDINARY_SECTOR and len(index) < sector_count:
        *more, next_index = _numbers(_sector(sectors, size, next_index))
        index += more
    needed = index[: sector_count * 4 // size + 1]
    return _numbers(b"".join(_sector(sectors, size, number) for number in needed))


def _stream(sectors: bytes, size: int, links: Sequence[int], start: int) -> bytes:
    return b"".join(_sector(sectors, size, number) for number in _chain(links, start))


def _chain(links: Sequence[int], number: int) -> Iterator[int]:
    seen = set()
    while number <= _LAST_ORDINARY_SECTOR:
        if number in seen:
            raise ValueError("the chain of sectors loops")
        seen.add(number)
        yield number
        number = links[number]


def _sector(sectors: bytes, size: int, number: int) -> bytes:
    return sectors[number * size : (number + 1) * size]


def _numbers(data: bytes) -> Sequence[int]:
    return struct.unpack_from(f"<{len(data) // 4}I", data)
