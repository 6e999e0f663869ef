"""Reading Aleph's sequential format, in which every line begins with its record's number."""

import re
from collections.abc import Iterator
from itertools import groupby

from catalog.cnmarc.formats.decoding import SAMPLE_BYTES, Source, decode_record
from catalog.cnmarc.formats.entries import Damaged, RecordFile, read_entries
from catalog.cnmarc.formats.repairs import repair_field, repair_leader
from catalog.cnmarc.formats.values import unmarked
from catalog.cnmarc.record import Field, Marc, is_control_tag
from dossiers.base.phrases import Phrase

_LINE = re.compile(r"[0-9]{9} (?P<tag>[!-~]{3})(?P<indicators>[ -~]{2}) [A-Z](?: (?P<content>.*))?")
_OPENING = re.compile(rb"(?m)^[0-9]{9} [!-~]{3}[ -~]{2} [A-Z] \$\$")
_CODE = re.compile(r"\$\$([0-9A-Za-z])")


def is_aleph(data: bytes) -> bool:
    return bool(re.match(rb"\s*[0-9]{9} ", data) and _OPENING.search(data, 0, SAMPLE_BYTES))


def open_aleph(source: Source) -> RecordFile:
    def parse(raw: bytes, warnings: list[Phrase]) -> Marc:
        return _parse(decode_record(raw, source.codec, warnings).split("\n"), warnings)

    return RecordFile(
        "text",
        source.encoding,
        list(source.warnings),
        max(1, source.data.count(b" LDR ")),
        lambda: read_entries(_split(source.data), parse),
    )


def _split(data: bytes) -> Iterator[bytes]:
    """Some exports give every record the same number, so a second leader begins a record too."""
    count, number, heads = 0, b"", set[bytes]()

    def record_of(line: bytes) -> int:
        nonlocal count, number
        if line[:9].isdigit() and (line[:9] != number or line[10:13] in heads):
            count, number = count + 1, line[:9]
            heads.clear()
        heads.update({line[10:13]} & {b"FMT", b"LDR"})
        return count

    lines = (found[0] for found in re.finditer(rb"[^\r\n\x1a]*[^\s\x1a][^\r\n\x1a]*", data))
    return (b"\n".join(group) for _count, group in groupby(lines, record_of))


def _parse(lines: list[str], warnings: list[Phrase]) -> Marc:
    leader, fields = None, list[Field]()
    for line in lines:
        if not (found := _LINE.fullmatch(line)):
            shown = "".join(filter(str.isprintable, line[:40]))
            raise Damaged(Phrase("“%(text)s” is not a field. Export the record again.", text=shown))
        tag, content = found["tag"], found["content"] or ""
        if tag == "LDR":
            leader = content
        elif is_control_tag(tag):
            fields.append(repair_field(tag, "", [], content.replace("^", " "), warnings))
        else:
            stray, *rest = _CODE.split(content)
            pairs = zip(rest[::2], rest[1::2], strict=True)
            subfields = [(code, unmarked(tag, code, value)) for code, value in pairs]
            fields.append(repair_field(tag, found["indicators"], subfields, stray, warnings))
    return Marc(repair_leader(leader, warnings), tuple(fields))
