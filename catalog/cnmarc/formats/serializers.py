"""Writing records out, one at a time. What cannot be written is refused, never replaced."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from xml.sax.saxutils import escape

from catalog.cnmarc.formats import marcxchange
from catalog.cnmarc.formats.lines import field_line, record_lines
from catalog.cnmarc.formats.naming import record_name
from catalog.cnmarc.formats.packing import pack
from catalog.cnmarc.formats.repairs import UNSAFE
from catalog.cnmarc.record import Marc
from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal

CHARACTER_SETS = {"utf-8": "50  ", "gb18030": "0110", "gbk": "0110"}
MARCXML_NAMESPACE = "http://www.loc.gov/MARC21/slim"


def write_records(
    records: Iterable[Marc], *, format: str, encoding: str, line_breaks: bool = False
) -> Iterator[bytes]:
    """`line_breaks` and the limits on length concern ISO 2709 alone."""
    if encoding not in CHARACTER_SETS:
        raise ValueError(f"Unknown encoding: {encoding}")
    checked = map(_without_controls, records)
    match format:
        case "iso2709":
            return _iso2709(checked, encoding, b"\n" if line_breaks else b"")
        case "marcxml":
            return _xml(checked, encoding, MARCXML_NAMESPACE, marcxml_record)
        case "marcxchange":
            bare = partial(marcxchange.record_xml, namespace=False)
            return _xml(checked, encoding, marcxchange.NAMESPACE, bare)
        case "text":
            return (
                encode_text("\n".join(record_lines(marc)) + "\n\n", encoding, marc)
                for marc in checked
            )
    raise ValueError(f"Unknown format: {format}")


def declare_encoding(marc: Marc, encoding: str) -> Marc:
    """Sets 100$a/26-29. A 100$a too short to have those positions is left as it is."""
    field = marc.get("100")
    coded = field.first("a") if field else ""
    if field is None or len(coded) < 30 or coded[26:30] == CHARACTER_SETS[encoding]:
        return marc
    subfields = list(field.subfields)
    declared = coded[:26] + CHARACTER_SETS[encoding] + coded[30:]
    subfields[subfields.index(("a", coded))] = ("a", declared)
    return marc.replacing(field, field.with_subfields(subfields))


def encode_text(text: str, encoding: str, marc: Marc) -> bytes:
    """`marc` is the record that the text came from, for the refusal to name."""
    try:
        return text.encode(encoding)
    except UnicodeEncodeError as error:
        raise _lacking(error, encoding, marc) from None


def _lacking(error: UnicodeEncodeError, encoding: str, marc: Marc) -> Refusal:
    character = error.object[error.start]
    return Refusal(
        Phrase(
            "%(encoding)s has no “%(character)s” (%(code)s), which is in record %(record)s. "
            "Export as UTF-8 or GB18030, or change the character.",
            encoding=encoding.upper(),
            character=character.encode("utf-8", "replace").decode(),
            code=f"U+{ord(character):04X}",
            record=record_name(marc),
        )
    )


def _without_controls(marc: Marc) -> Marc:
    texts = [value for field in marc.fields for _, value in field.subfields]
    texts += [field.data for field in marc.fields]
    if found := UNSAFE.search("".join(texts)):
        raise Refusal(
            Phrase(
                "Field %(tag)s of record %(record)s holds a line break or control character "
                "(%(code)s). Remove it in the field editor.",
                tag=next(field.tag for field in marc.fields if found[0] in field_line(field)),
                record=record_name(marc),
                code=f"U+{ord(found[0]):04X}",
            )
        )
    return marc


def _iso2709(records: Iterable[Marc], encoding: str, ending: bytes) -> Iterator[bytes]:
    for marc in records:
        try:
            packed = pack(marc, encoding)
        except UnicodeEncodeError as error:
            raise _lacking(error, encoding, marc) from None
        yield packed + ending


def _xml(
    records: Iterable[Marc], encoding: str, namespace: str, record_xml: Callable[[Marc], str]
) -> Iterator[bytes]:
    yield (
        f'<?xml version="1.0" encoding="{encoding.upper()}"?>\n<collection xmlns="{namespace}">\n'
    ).encode()
    for marc in records:
        yield encode_text(record_xml(marc), encoding, marc)
    yield b"</collection>\n"


def marcxml_record(marc: Marc, *, namespace: bool = False) -> str:
    declared = f' xmlns="{MARCXML_NAMESPACE}"' if namespace else ""
    fields = "".join(map(marcxchange.field_xml, marc.fields))
    return f"<record{declared}>\n  <leader>{escape(marc.leader)}</leader>\n{fields}</record>\n"
