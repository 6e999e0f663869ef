"""All that can be worked out about incoming records without the database."""

import hashlib
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from msgspec import msgpack

from catalog.cnmarc.checks import check
from catalog.cnmarc.holdings import call_number_in
from catalog.cnmarc.record import Marc
from catalog.models.fields import decode_marc, encode_marc
from catalog.search import indexing
from catalog.services.names import Entry, entries_in
from dossiers.base.batching import batched
from dossiers.base.phrases import Phrase
from dossiers.jobs.parallel import cores, in_processes

AT_A_TIME = 1000
SHARED_FROM = 10_000  # Fewer records are done before other processes would have started.

Remark = tuple[str, str, str]  # A finding's tag, level and wording.


class Incoming(NamedTuple):
    position: int
    json: str
    fingerprint: str
    control_number: str
    call_number: str
    listing: indexing.Listing
    names: list[Entry]


Prepared = list[tuple[Incoming, list[Remark]]]

_unpack = msgpack.Decoder(Prepared).decode


def is_loose_material(marc: Marc) -> bool:
    """By its extent and its call number, as 零散资料整理与编目规范 table 1 has them."""
    if "卷(" not in marc.first("215", "a") or marc.get("010"):
        return False
    return "/" in marc.first("905", "f") or not marc.get("905")


def worded_remarks(marc: Marc) -> list[tuple[str, str, Phrase]]:
    return [
        (each.tag, each.level, Phrase("%(what)s（%(why)s）", what=each.message, why=each.source))
        for each in check(marc, dossier=is_loose_material(marc))
    ]


def remarks_on(marc: Marc) -> list[Remark]:
    return [(tag, level, str(phrase)) for tag, level, phrase in worded_remarks(marc)]


def prepared(records: Iterable[tuple[int, Marc]], expected: int) -> Iterator[Prepared]:
    """`records` come with their positions in the file."""
    batches = batched(((position, encode_marc(marc)) for position, marc in records), AT_A_TIME)
    each_of = in_processes if expected >= SHARED_FROM and cores() > 1 else map
    return map(_unpack, each_of(_packed, batches))


def _packed(batch: list[tuple[int, str]]) -> bytes:
    """Bytes pass between processes several times faster than named tuples."""
    marcs = [decode_marc(json) for _position, json in batch]
    remarks = list(map(remarks_on, marcs))
    incoming = [_incoming(*given, marc) for given, marc in zip(batch, marcs, strict=True)]
    return msgpack.encode(list(zip(incoming, remarks, strict=True)))


def _incoming(position: int, json: str, marc: Marc) -> Incoming:
    content = json[json.index('",') :]  # Without the leader, whose lengths vary with the encoding.
    call_number = call_number_in(marc)[: indexing.KEY_LENGTH]
    return Incoming(
        position,
        json,
        hashlib.sha256(content.encode()).hexdigest()[:32],
        marc.control("001")[: indexing.KEY_LENGTH],
        call_number,
        indexing.listing(marc, call_number),
        entries_in(marc),
    )
