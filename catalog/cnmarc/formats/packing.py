"""Fitting a record into ISO 2709, whose lengths count the bytes of the chosen encoding."""

from pymarc import Leader, RawField, Record

from catalog.cnmarc.formats.naming import record_name
from catalog.cnmarc.record import FIELD_BYTE_LIMIT, RECORD_BYTE_LIMIT, Field, Marc, is_control_tag
from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal

# Between the items of a contents note; failing that, between sentences or clauses.
_NOTE_BREAKS = (". ", "。", "；", "，", " ")


def field_body(field: Field) -> str:
    tag, indicators, subfields, data = field
    if is_control_tag(tag):
        return data
    return "\x1f".join([indicators + data, *map("".join, subfields)])


def pack(marc: Marc, encoding: str) -> bytes:
    """Every character of `marc` must exist in the encoding."""
    tags = [field.tag for field in marc.fields]
    bodies = [field_body(field).encode(encoding) for field in marc.fields]
    if max(map(len, bodies), default=0) >= FIELD_BYTE_LIMIT:
        fields = [part for field in marc.fields for part in _fitted(field, encoding, marc)]
        tags = [field.tag for field in fields]
        bodies = [field_body(field).encode(encoding) for field in fields]
    _, length = _lengths(bodies)
    if length > RECORD_BYTE_LIMIT:
        raise Refusal(
            Phrase(
                "Record %(record)s takes %(size)s bytes, and ISO 2709 allows 99,999. "
                "Shorten its notes, or export it as MARCXML.",
                record=record_name(marc),
                size=length,
            )
        )
    record = Record(to_unicode=False)
    record.leader = Leader(marc.leader)  # The constructor would force MARC 21's `4500` on it.
    for tag, body in zip(tags, bodies, strict=True):
        # Only a control field's bytes pass through pymarc whole, with any stray text kept.
        raw = RawField("001", data=body)  # type: ignore[arg-type]
        raw.tag = tag
        record.fields.append(raw)
    return record.as_marc()


def with_lengths(marc: Marc) -> Marc:
    """The leader's lengths as they would be in UTF-8, capped at what five digits hold."""
    bodies = [field_body(field).encode("utf-8", "replace") for field in marc.fields]
    base, length = (min(size, RECORD_BYTE_LIMIT) for size in _lengths(bodies))
    leader = marc.leader.ljust(24)
    return marc._replace(leader=f"{length:05}{leader[5:12]}{base:05}{leader[17:]}")


def _lengths(bodies: list[bytes]) -> tuple[int, int]:
    """The base address of the data, and the length of the record."""
    base = 24 + 12 * len(bodies) + 1
    return base, base + sum(map(len, bodies)) + len(bodies) + 1


def _fitted(field: Field, encoding: str, marc: Marc) -> list[Field]:
    size = len(field_body(field).encode(encoding)) + 1
    if size <= FIELD_BYTE_LIMIT:
        return [field]
    note = field.first("a")
    room = FIELD_BYTE_LIMIT - (size - len(note.encode(encoding)))
    if field.tag != "300" or len(field.values("a")) != 1 or room < FIELD_BYTE_LIMIT // 2:
        raise Refusal(
            Phrase(
                "Field %(tag)s of record %(record)s takes %(size)s bytes, and ISO 2709 allows "
                "9,999. Shorten or divide the field, or export the record as MARCXML.",
                tag=field.tag,
                record=record_name(marc),
                size=size,
            )
        )
    return [
        field.with_subfields(
            (code, part if code == "a" else value) for code, value in field.subfields
        )
        for part in _divided(note, room, encoding)
    ]


def _divided(note: str, room: int, encoding: str) -> list[str]:
    """The `. ` between two items gives way to the field boundary; any other mark is kept."""
    parts = []
    while len(fitting := note[:room].encode(encoding)[:room].decode(encoding, "ignore")) < len(
        note
    ):
        mark = next((mark for mark in _NOTE_BREAKS if fitting.rfind(mark) > 0), "")
        cut = fitting.rfind(mark)
        parts.append(note[: cut if mark == ". " else cut + len(mark)])
        note = note[cut + len(mark) :]
    return [*parts, note]
