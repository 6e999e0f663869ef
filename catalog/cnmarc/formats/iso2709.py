"""Reading ISO 2709. The separators are trusted over the lengths, which are often stale."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate, islice
from string import ascii_letters, digits, punctuation
from struct import Struct

from catalog.cnmarc.formats.decoding import BYTE_ORDER_MARK, SAMPLE_BYTES, Source, decode_record
from catalog.cnmarc.formats.entries import Damaged, RecordFile, read_entries
from catalog.cnmarc.formats.repairs import UNSAFE_BUT_SEPARATORS, repair_field, repair_leader
from catalog.cnmarc.record import Field, Marc
from dossiers.base.phrases import Phrase

_PADDING = re.compile(rb"(?:[\s\x00\x1a\x1d]|%b)*+" % BYTE_ORDER_MARK)
_DIRECTORY_END = re.compile(rb"[!-~]{3}[0-9]{9}\x1e")
_RECORD_START = re.compile(
    rb"[0-9]{5}[a-z]{3}[ -~]{2}22[0-9]{5}[ -~]{3}45[0 ][ -~][!-~]{3}[0-9]{9}"
)
_DIRECTORY = re.compile(rb"(?:[!-~]{3}[0-9]{9})*+")
_SUBFIELD = re.compile("\x1f([^\x1f])([^\x1f]*)")
_UNSAFE = re.compile(f"[{UNSAFE_BUT_SEPARATORS}]")
_SOUND_OPENING = re.compile("[0-9A-Za-z |]{2}")
_BAD_CODE = re.compile("\x1f[^0-9A-Za-z]")
_CONTROL_TAGS = frozenset(
    start + last for start in ("00", "-0") for last in digits + ascii_letters + punctuation
)
_SELDOM_DIFFERENT = frozenset({"101", "102", "105", "106", "801"})
_USUAL_OPENINGS = {
    f"{first}{second}\x1f": first + second for first in f" {digits}" for second in f" {digits}"
}


def is_iso2709(data: bytes) -> bool:
    return bool(_DIRECTORY_END.search(data[:SAMPLE_BYTES].translate(None, b"\r\n")))


def has_lost_separators(data: bytes) -> bool:
    """The clipboard and some editors drop control characters."""
    return bool(_RECORD_START.match(data[:200].lstrip()))


def open_iso2709(source: Source) -> RecordFile:
    # A file saved again in another encoding is stale throughout: say so once.
    stale = all(raw[:5] != b"%05d" % (len(raw) + 1) for raw in islice(_split(source.data), 5))
    warnings = list(source.warnings)
    if stale:
        warnings.append(
            Phrase(
                "The lengths in this file do not match its contents, as happens when a file is "
                "saved again in another encoding. The records were read by their separators."
            )
        )

    def parse(raw: bytes, found: list[Phrase]) -> Marc:
        marc, lengths_hold = _parse(raw, source.codec, found)
        if not (lengths_hold or stale):
            found.append(
                Phrase(
                    "The record's lengths do not match its contents; it was read by its "
                    "separators. Check that nothing is missing."
                )
            )
        return marc

    return RecordFile(
        "iso2709",
        source.encoding,
        warnings,
        max(1, source.data.count(b"\x1d")),
        lambda: read_entries(_split(source.data), parse),
    )


def _split(data: bytes) -> Iterator[bytes]:
    start, end = 0, -1
    while (start := _PADDING.match(data, start).end()) < len(data):  # type: ignore[union-attr]
        if end < start:
            end = data.find(b"\x1d", start)
            end = len(data) if end < 0 else end
        stop = end
        # A record that has lost its end must not swallow the next one.
        if data[start : start + 5] != b"%05d" % (end - start + 1) and (
            following := _RECORD_START.search(data, start + 1, end)
        ):
            stop = following.start()
        raw = data[start:stop]
        yield (
            raw
            if raw.endswith(b"\x1e")
            else _closed(raw, terminated=data[stop : stop + 1] == b"\x1d")
        )
        start = stop


def _closed(raw: bytes, *, terminated: bool) -> bytes:
    """Some systems end the last field with the record terminator alone."""
    raw = raw.rstrip(b"\r\n\x1a")
    return raw + b"\x1e" if terminated and not raw.endswith(b"\x1e") else raw


def _parse(raw: bytes, codec: str, warnings: list[Phrase]) -> tuple[Marc, bool]:
    """Also says whether the stated lengths were right."""
    lengths_hold = raw[:5] == b"%05d" % (len(raw) + 1)
    if not lengths_hold and (b"\n" in raw or b"\r" in raw):
        warnings.append(Phrase("Line breaks inside the record were removed."))
        return _parse(raw.translate(None, b"\r\n"), codec, warnings)
    head, *raw_bodies = raw.split(b"\x1e")
    if len(head) < 24 or not head.isascii() or not _DIRECTORY.fullmatch(head, 24):
        raise Damaged(
            Phrase("The record's leader or directory is damaged. Export it again from its source.")
        )
    listed = (len(head) - 24) // 12
    if len(raw_bodies) != listed + 1 or raw_bodies.pop():
        raise Damaged(
            Phrase(
                "The record is cut short or damaged: its directory lists %(listed)s fields, "
                "but %(found)s were found. Export it again from its source.",
                listed=listed,
                found=max(0, raw.count(b"\x1e") - 1),
            )
        )
    text = decode_record(raw, codec, warnings)
    bodies = text.split("\x1e")[1:-1]
    directory = _directory_layout(listed).unpack_from(head, 24)
    tags, extents = list(map(bytes.decode, directory[::2])), directory[1::2]
    offset = 0
    for extent, length in zip(map(int, extents), map(len, raw_bodies), strict=True):
        if extent != (length + 1) * 100_000 + offset:
            bodies, extents_hold = _in_directory_order(extents, bodies, raw_bodies)
            lengths_hold = lengths_hold and extents_hold
            break
        offset += length + 1
    leader = repair_leader(text[:24], warnings)
    sound = not (_UNSAFE.search(text) or _BAD_CODE.search(text))
    return Marc(leader, _fields(tags, bodies, sound, warnings)), lengths_hold


@lru_cache(maxsize=256)
def _directory_layout(entries: int) -> Struct:
    """Each entry is a tag, then an extent: four digits of length and five of offset."""
    return Struct("3s9s" * entries)


def _in_directory_order(
    extents: tuple[bytes, ...], bodies: list[str], raw_bodies: list[bytes]
) -> tuple[list[str], bool]:
    """Fields may be stored in any order. Stale offsets still tell which, if they are coherent."""
    stated = [(int(extent[4:]), int(extent[:4])) for extent in extents]
    stored = sorted(stated)
    offsets = accumulate((length for _, length in stored), initial=0)
    if any(start != offset for (start, _), offset in zip(stored, offsets, strict=False)):
        return bodies, False
    ranks = sorted(range(len(stated)), key=stated.__getitem__)
    ordered = [body for _, body in sorted(zip(ranks, bodies, strict=True))]
    return ordered, [length - 1 for _, length in stored] == list(map(len, raw_bodies))


def _fields(
    tags: list[str], bodies: list[str], sound: bool, warnings: list[Phrase]
) -> tuple[Field, ...]:
    # This loop is most of a large import; `tuple.__new__` skips a Python call for each field.
    new, subfields_of, opening = tuple.__new__, _SUBFIELD.findall, _USUAL_OPENINGS.get
    fields = []
    for tag, body in zip(tags, bodies, strict=True):
        if not sound:
            field = _repaired(tag, body, warnings)
        elif tag in _SELDOM_DIFFERENT and (known := _shared_field(tag, body)):
            field = known
        elif tag in _CONTROL_TAGS:
            field = (
                _repaired(tag, body, warnings)
                if "\x1f" in body
                else new(Field, (tag, "", (), body))
            )
        elif indicators := opening(body[:3]):
            field = new(Field, (tag, indicators, tuple(subfields_of(body)), ""))
        else:
            field = _repaired(tag, body, warnings)
        fields.append(field)
    # Aleph repeats the leader as a field.
    return tuple([field for field in fields if field.tag != "LDR"] if "LDR" in tags else fields)


@lru_cache(maxsize=512)
def _shared_field(tag: str, body: str) -> Field | None:
    indicators = _USUAL_OPENINGS.get(body[:3])
    return Field(tag, indicators, tuple(_SUBFIELD.findall(body))) if indicators else None


def _repaired(tag: str, body: str, warnings: list[Phrase]) -> Field:
    if tag in _CONTROL_TAGS:
        return repair_field(tag, "", [], body, warnings)
    before = body.partition("\x1f")[0]
    if before == body and not tag.isdigit() and not _SOUND_OPENING.match(body):
        return repair_field(tag, "  ", [], body, warnings)  # Another system's own control field.
    # Indicators are ASCII; anything else in their place is the field's text.
    width = 2 if before[:2].isascii() else int(before[0].isascii())
    return repair_field(tag, before[:width], _SUBFIELD.findall(body), before[width:], warnings)
