"""Reading MARC in JSON: one record, an array, a record to a line, or any of them in a wrapper."""

import json
import re
from collections.abc import Iterator
from typing import Any

from catalog.cnmarc.formats.decoding import Source
from catalog.cnmarc.formats.entries import Damaged, RecordFile, read_entries
from catalog.cnmarc.formats.repairs import LEADER_TAGS, repair_field, repair_leader
from catalog.cnmarc.record import Field, Marc
from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal

_BETWEEN = re.compile(r"[\s,\[\]\x1a\ufeff]*")
_RECORD_START = re.compile(r'\{\s*"(?:leader|fields|controlfield|datafield)"')
_UNDECODED = re.compile("[\udc80-\udcff]")
_decoder = json.JSONDecoder(strict=False)


def is_json(data: bytes) -> bool:
    return bool(re.match(rb'[\s\[]*\{\s*"', data))


def open_json(source: Source) -> RecordFile:
    count = source.data.count(b'"fields"') or source.data.count(b'"datafield"')
    if not count:
        raise Refusal(
            Phrase("The JSON holds no MARC records. Export the records as MARCXML or ISO 2709.")
        )
    return RecordFile(
        "json",
        source.encoding,
        list(source.warnings),
        count,
        lambda: read_entries(_split(source.data.decode(source.codec, "surrogateescape")), _parse),
    )


def _split(text: str) -> Iterator[dict[str, Any] | None]:
    """None stands for what cannot be read. Reading goes on at the next record."""
    at = 0
    while (at := _BETWEEN.match(text, at).end()) < len(text):  # type: ignore[union-attr]
        try:
            value, end = _decoder.raw_decode(text, at)
            found = None if _UNDECODED.search(text, at, end) else list(_records_in(value))
        except (ValueError, RecursionError):
            found = None
        if found is None:
            following = _RECORD_START.search(text, at + 1)
            end = following.start() if following else len(text)
            # What is left of a wrapper is no record.
            found = [None] if re.search('"(?:sub)?fields?"', text[at:end]) else []
        yield from found
        at = end


def _records_in(value: Any) -> Iterator[dict[str, Any] | None]:
    if isinstance(value, dict) and value.keys() & {"leader", "fields", "datafield"}:
        yield value
    elif isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _records_in(each)


def _parse(record: dict[str, Any] | None, warnings: list[Phrase]) -> Marc:
    try:
        if record is None:
            raise ValueError
        listed = [
            each for key in ("fields", "controlfield", "datafield") for each in record.get(key, ())
        ]
        parts = list(map(_parts, listed))
        leaders = [record.get("leader"), *(data for tag, *_, data in parts if tag in LEADER_TAGS)]
        leader = next((_text(each) for each in leaders if each), None)
    except (AttributeError, KeyError, TypeError, ValueError):
        raise Damaged(
            Phrase("The record's JSON is broken, or is not MARC. Export it again from its source.")
        ) from None
    fields: list[Field] = [
        repair_field(*each, warnings) for each in parts if each[0] not in LEADER_TAGS
    ]
    return Marc(repair_leader(leader, warnings), tuple(fields))


def _parts(field: Any) -> tuple[str, str, list[tuple[str, str]], str]:
    """The tag is the field's one key, or stands under `tag`."""
    if isinstance(field, list):  # [tag, data], or [tag, first, second, [[code, value], …]]
        tag, *rest = field
        names = ("data",) if len(rest) == 1 else ("ind1", "ind2", "subfields")
        body = dict(zip(names, rest, strict=True))
    elif "tag" in field:
        tag, body = field["tag"], field
    else:
        [(tag, body)] = field.items()
    if not isinstance(body, dict):
        return _text(tag), "  ", [], _text(body)
    indicators = body.get("ind") or (body.get("ind1") or " ") + (body.get("ind2") or " ")
    subfields = list(map(_subfield, body.get("subfields") or body.get("subfield") or ()))
    return _text(tag), _text(indicators), subfields, _value(body)


def _subfield(given: Any) -> tuple[str, str]:
    if "code" in given and isinstance(given, dict):
        return _text(given["code"]), _value(given)
    [(code, value)] = given.items() if isinstance(given, dict) else [given]
    return _text(code), _text(value)


def _value(given: dict[str, Any]) -> str:
    return _text(given.get("data", given.get("value", given.get("content", ""))))


def _text(value: Any) -> str:
    if not isinstance(value, str | int):
        raise TypeError
    return str(value)
