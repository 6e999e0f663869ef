"""Reading MARCXML, MarcXchange and Aleph's X-Server form, bare or inside an SRU or OAI reply.

Each record is cut out and parsed alone. That keeps memory flat, confines a fault to its record,
and means that no parser ever sees a document type, so none can expand an entity.
"""

import re
from collections.abc import Iterator
from itertools import accumulate
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from catalog.cnmarc.formats.decoding import Source, decode_record
from catalog.cnmarc.formats.entries import Damaged, RecordFile, read_entries
from catalog.cnmarc.formats.repairs import LEADER_TAGS, repair_field, repair_leader
from catalog.cnmarc.formats.values import unmarked
from catalog.cnmarc.record import Marc, Subfield
from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal

MAX_XML_DEPTH = 32

_CHUNK_BYTES = 1024 * 1024
_PREFIX = rb"(?:[\w.-]{1,40}:)?"
_BOUNDARY = re.compile(
    rb"<(?:!--.*?(?:-->|\Z)|!\[CDATA\[.*?(?:\]\]>|\Z)"
    rb"|(/?)%b(?:record|oai_marc)(?:\s[^<>]*)?(?<!/)>)" % _PREFIX,
    re.DOTALL,
)
_MARC_ELEMENT = re.compile(rb"<%b(?:leader|controlfield|datafield|varfield)\b" % _PREFIX)
_OPEN_OR_CLOSE = re.compile(rb"<(/?)[A-Za-z_][^<>]*+(?<!/)>")
_DEPTH_CHANGE = {b"": 1, b"/": -1}
_CONTROL_CHARACTERS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def is_xml(data: bytes) -> bool:
    return bool(re.match(rb"\s*<", data))


def open_marcxml(source: Source) -> RecordFile:
    data = source.data
    if b"<!ENTITY" in data or re.search(rb"&lt;!DOCTYPE[^<]{0,200}&lt;!ENTITY", data):
        raise Refusal(
            Phrase(
                "The XML declares entities, which are not accepted. "
                "Export it again without a DOCTYPE."
            )
        )
    _check_depth(data)
    if not re.search(rb"(?:data|control|var)field", data) or not any(_split(data)):
        raise Refusal(
            Phrase("The XML holds no MARC records. Export the records as MARCXML or ISO 2709.")
        )

    def parse(raw: bytes, warnings: list[Phrase]) -> Marc:
        return _parse(decode_record(raw, source.codec, warnings), warnings)

    return RecordFile(
        "marcxml",
        source.encoding,
        list(source.warnings),
        max(1, (data.count(b"leader") or data.count(b"oai_marc")) // 2),
        lambda: read_entries(_split(data), parse),
    )


def _check_depth(data: bytes) -> None:
    depth = start = 0
    while start < len(data):
        end = data.find(b"<", start + _CHUNK_BYTES)
        end = len(data) if end < 0 else end
        changes = map(_DEPTH_CHANGE.__getitem__, _OPEN_OR_CLOSE.findall(data, start, end))
        depths = list(accumulate(changes, initial=depth))
        if max(depths) > MAX_XML_DEPTH:
            raise Refusal(
                Phrase(
                    "The XML is nested more than %(limit)s levels deep. "
                    "Export the records as plain MARCXML.",
                    limit=MAX_XML_DEPTH,
                )
            )
        depth, start = depths[-1], end


def _split(data: bytes) -> Iterator[bytes]:
    """The innermost `record` elements, and whatever is left of one that has lost a tag."""
    start, is_open = 0, False
    for boundary in _BOUNDARY.finditer(data):
        if boundary[1] is None:
            continue
        closes = bool(boundary[1])
        if is_open and closes:
            yield data[start : boundary.end()]
        elif _has_marc(fragment := data[start : boundary.start()]):
            yield fragment
        start, is_open = boundary.end() if closes else boundary.start(), not closes
    if is_open or _has_marc(data[start:]):
        yield data[start:]


def _has_marc(fragment: bytes) -> bool:
    uncommented = re.sub(rb"(?s)<!--.*?(?:-->|\Z)", b"", fragment)
    return bool(_MARC_ELEMENT.search(uncommented))


def _parse(text: str, warnings: list[Phrase]) -> Marc:
    text, removed = _CONTROL_CHARACTERS.subn("", text)
    if removed:
        warnings.append(Phrase("Control characters were removed from the record."))
    record = _element(text)
    for child in record:
        if _name(child) == "recordData" and child.text and not child.text.isspace():
            packed = next(_split(child.text.encode()), None)
            if packed:
                record = _element(packed.decode())
    leader = None
    fields = []
    for child in record:
        name, tag = _name(child), child.get("tag") or child.get("id", "")
        if name == "leader" or tag in LEADER_TAGS:
            leader = leader or _text(child).strip("\r\n\t")
        elif name in ("controlfield", "fixfield"):
            data = _text(child).replace("^", " ") if name == "fixfield" else _text(child)
            fields.append(repair_field(tag, "  ", [], data, warnings))
        elif name in ("datafield", "varfield"):
            subfields, stray = list(_subfields(child, tag)), (child.text or "").strip()
            fields.append(repair_field(tag, _indicators(child), subfields, stray, warnings))
    return Marc(repair_leader(leader, warnings), tuple(fields))


def _indicators(field: Element) -> str:
    first, second = field.get("ind1") or field.get("i1"), field.get("ind2") or field.get("i2")
    return (first or " ") + (second or " ")


def _subfields(field: Element, tag: str) -> Iterator[Subfield]:
    for child in field:
        if (code := child.get("code")) is not None:
            yield code, _text(child)
        elif (code := child.get("label")) is not None:  # Aleph, which writes ^ for a blank.
            yield code, unmarked(tag, code, _text(child))
        elif _name(child) == "embeddeddata":
            yield from _embedded(child)
        else:
            yield "", _text(child)


def _embedded(data: Element) -> Iterator[Subfield]:
    """MarcXchange 2 nests the fields that ISO 2709 lays flat, each after a subfield `1`."""
    for field in data:
        tag = field.get("tag", "")
        if _name(field) == "controlfield":
            yield "1", tag + _text(field)
        elif _name(field) == "datafield":
            yield "1", tag + _indicators(field)
            yield from _subfields(field, tag)


def _text(element: Element) -> str:
    return "".join(element.itertext())


def _element(text: str) -> Element:
    # No namespace processing: the prefixes were declared outside the piece, and any will do.
    builder, parser = TreeBuilder(), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = builder.start
    parser.EndElementHandler = builder.end
    parser.CharacterDataHandler = builder.data
    try:
        if not re.match(r"<\w", text):
            raise expat.ExpatError
        parser.Parse(text, True)
    except expat.ExpatError:
        at = max(0, parser.ErrorByteIndex)
        near = text.encode()[max(0, at - 40) : at + 20].decode(errors="ignore")
        raise Damaged(
            Phrase(
                "The record's XML is broken near “%(near)s”. "
                "Correct it there, or export it again from its source.",
                near=" ".join(near.split()),
            )
        ) from None
    return builder.close()


def _name(element: Element) -> str:
    return element.tag.rpartition(":")[2]
