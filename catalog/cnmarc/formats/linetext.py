"""Reading line text: finding where its records and fields begin."""

import re
from collections.abc import Iterator

from catalog.cnmarc.formats.decoding import BYTE_ORDER_MARK, SAMPLE_BYTES, Source, decode_record
from catalog.cnmarc.formats.entries import RecordFile, read_entries
from catalog.cnmarc.formats.lines import parse_field
from catalog.cnmarc.formats.pasted import DELIMITED, match_field, parse_pasted
from catalog.cnmarc.formats.repairs import join_lines, repair_field, repair_leader
from catalog.cnmarc.record import Field, Marc
from dossiers.base.phrases import Phrase

_LINE = re.compile(rb"(?:%b)?([^\r\n]*)(?:\r{0,2}\n|\r|\Z)" % BYTE_ORDER_MARK)
_LEADER = re.compile(
    r"(?:=?LDR|(?:LEADER|(?:记录)?头标区?)(?=[\s:：]*[ -~]{8}))[\s:：]*(?P<labelled>[ -~\xa0＃]*)"
    r"|(?:000\s*)?(?P<bare>(?:[-0-9#_^?*]{5}|(?=.{15}45))"
    r"[a-z]{3}[ -~\xa0]{2}22[ -~\xa0]{9,12})(?![!-~])"
    r"|=?000\s+(?P<tagged>[-0-9#_^?*\\]{0,5}[a-z]{3}[ -~\xa0]*)"
)
_RECORD_END = re.compile(r"(?:\*{3,}|-{3,}|={3,}|```\w*|\x1d)\s*$")
_OWN_LEADER = re.compile(r"LDR [!-~]{24}")
_OWN_OPENING = re.compile(rb"LDR [ -~]{24}\r?\n")
_OWN_FIELD = re.compile(r"[0-]0[!-~](?: |$)|[!-~]{3} [0-9A-Za-z#|]{2}(?!\s)")
_OWN_SUBFIELDS = re.compile(r".{6}\$[0-9A-Za-z]")
_OPENING_TAGS = frozenset({"001", "005", "010", "100", "200"})


def is_line_text(source: Source) -> bool:
    sample = _without_pilcrows(source).data[:SAMPLE_BYTES].decode(source.codec, "replace")
    lines = map(str.strip, sample.splitlines())
    return any(DELIMITED.match(line) or _OWN_LEADER.fullmatch(line) for line in lines)


def _without_pilcrows(source: Source) -> Source:
    """dp2's editor shows the end of each field as ¶, which is copied with it."""
    mark, head = "¶".encode(source.codec, "ignore"), source.data[:SAMPLE_BYTES]
    if not mark or mark not in head or _OWN_OPENING.match(head):
        return source
    ending = re.compile(re.escape(mark) + rb"(?:[ \t]*(?:\r*\n|\r|\Z)|(?=\s*[-0-9][0-9]{2}))")
    if len(ending.findall(head)) * 2 <= len(re.findall(rb"\S[^\r\n]*", head)):
        return source
    return source._replace(data=ending.sub(b"\n", source.data))


def open_line_text(source: Source) -> RecordFile:
    source = _without_pilcrows(source)

    def parse(raw: bytes, warnings: list[Phrase]) -> Marc:
        return _parse(decode_record(raw, source.codec, warnings).split("\n"), warnings)

    titles = sum(source.data.count(opening) for opening in (b"\n200", b"\r200", b"=200"))
    return RecordFile(
        "text",
        source.encoding,
        list(source.warnings),
        max(1, titles + source.data.startswith(b"200")),
        lambda: read_entries(_split(source), parse),
    )


def _split(source: Source) -> Iterator[bytes]:
    """A blank line alone ends no record: text copied from a PDF has one after every line."""
    lines: list[bytes] = []
    tags: list[str] = []
    after_blank = False
    for found in _LINE.finditer(source.data):
        line = found[1].decode(source.codec, "replace").lstrip()
        if not line.strip("\x00\x1a"):
            after_blank = True
            continue
        ends = _RECORD_END.match(line)
        tag = "" if ends else _tag(line)
        if tags and (ends or _begins_record(tag, tags, after_blank)):
            yield b"\n".join(lines)
            lines, tags = [], []
        if not ends:
            lines.append(found[1])
        if tag:
            tags.append(tag)
        after_blank = False
    if tags:
        yield b"\n".join(lines)


def _tag(line: str) -> str:
    if _LEADER.match(line):
        return "LDR"
    field = match_field(line)
    return field["tag"] if field else ""


def _begins_record(tag: str, earlier: list[str], after_blank: bool) -> bool:
    # Aleph puts FMT before the leader.
    if tag == "LDR":
        return earlier != ["FMT"]
    if tag == "FMT":
        return earlier[0] == "FMT" or after_blank
    if tag not in _OPENING_TAGS:
        return False
    if "LDR" in earlier[:2]:
        return after_blank and tag < earlier[-1] and "200" in earlier
    if after_blank and "200" in earlier:
        return True
    return tag in earlier and (tag == "001" or (tag == "200" and tag < earlier[-1]))


def _parse(lines: list[str], warnings: list[Phrase]) -> Marc:
    if _is_own_form(lines):
        fields = tuple(
            repair_field(tag, indicators, list(subfields), data, warnings)
            for tag, indicators, subfields, data in map(parse_field, lines[1:])
        )
        return Marc(repair_leader(lines[0][4:], warnings), fields)
    leader = None
    wrapped: list[tuple[re.Match[str], list[str]]] = []
    # A web page keeps its columns with no-break spaces.
    for line in (line.replace("\xa0", " ").lstrip() for line in lines):
        if found := _LEADER.match(line):
            leader = found["bare"] or found["tagged"] or found["labelled"]
        elif opening := match_field(line):
            wrapped.append((opening, [opening["content"]]))
        elif wrapped:
            wrapped[-1][1].append(line)
        else:
            warnings.append(
                Phrase("“%(text)s” is not a field and was left out.", text=_excerpt(line))
            )
    leader = repair_leader(leader, warnings)
    return Marc(leader, tuple(_unwrapped(*field, warnings) for field in wrapped))


def _is_own_form(lines: list[str]) -> bool:
    """What `record_lines` wrote is read exactly, spaces at the ends of values included."""
    if not _OWN_LEADER.fullmatch(lines[0]) or not all(map(_OWN_FIELD.match, lines[1:])):
        return False
    return any(map(_OWN_SUBFIELDS.match, lines)) or not any(map(DELIMITED.match, lines))


def _unwrapped(opening: re.Match[str], parts: list[str], warnings: list[Phrase]) -> Field:
    if len(parts) > 1:
        warnings.append(
            Phrase(
                "“%(text)s” has no tag, so it was joined to field %(tag)s above it.",
                text=_excerpt(join_lines(parts[1:])),
                tag=opening["tag"],
            )
        )
    return parse_pasted(opening, join_lines(parts), warnings)


def _excerpt(text: str) -> str:
    shown = "".join(filter(str.isprintable, text[:31])).strip()
    return shown if len(shown) <= 30 else shown[:30] + "…"
