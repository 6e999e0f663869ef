"""Recognising a file of records."""

from catalog.cnmarc.formats.aleph import is_aleph, open_aleph
from catalog.cnmarc.formats.decoding import detect
from catalog.cnmarc.formats.entries import RecordFile
from catalog.cnmarc.formats.iso2709 import has_lost_separators, is_iso2709, open_iso2709
from catalog.cnmarc.formats.linetext import is_line_text, open_line_text
from catalog.cnmarc.formats.marcjson import is_json, open_json
from catalog.cnmarc.formats.marcxml import is_xml, open_marcxml
from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal

MAX_FILE_BYTES = 200 * 1024 * 1024

_PACKED_SIGNATURES = (
    b"PK\x03\x04",
    b"\x1f\x8b",
    b"Rar!",
    b"7z\xbc\xaf",
    b"\xd0\xcf\x11\xe0",
    b"%PDF",
)


def read_records(data: bytes) -> RecordFile:
    """Any refusal of the whole file is raised here; iterating over the result raises nothing."""
    if len(data) > MAX_FILE_BYTES:
        raise Refusal(
            Phrase(
                "The file is larger than %(limit)s MB. Export the records in smaller batches.",
                limit=MAX_FILE_BYTES // 1024 // 1024,
            )
        )
    if data.startswith(_PACKED_SIGNATURES):
        raise Refusal(
            Phrase(
                "This is an archive, an Office document or a PDF. "
                "Unpack it, or copy the records out of it and paste them."
            )
        )
    source = detect(data)
    if not source.data or source.data.isspace():
        raise Refusal(Phrase("The file is empty. Choose a file that holds records."))
    if is_xml(source.data):
        return open_marcxml(source)
    if is_iso2709(source.data):
        return open_iso2709(source)
    if is_json(source.data):
        return open_json(source)
    if is_aleph(source.data):
        return open_aleph(source)
    if has_lost_separators(source.data):
        raise Refusal(
            Phrase(
                "This is ISO 2709 that is cut short or has lost its separators, as happens when "
                "it is pasted. Upload the original file."
            )
        )
    if is_line_text(source):
        return open_line_text(source)
    raise Refusal(
        Phrase(
            "No records were recognised. Use ISO 2709, MARCXML, "
            "or text with a field on each line, such as “200 1#$aTitle”."
        )
    )
