"""Records as files: ISO 2709, XML, JSON and line text."""

from catalog.cnmarc.formats.entries import Entry, RecordFile
from catalog.cnmarc.formats.marcxml import MAX_XML_DEPTH
from catalog.cnmarc.formats.packing import with_lengths
from catalog.cnmarc.formats.reading import MAX_FILE_BYTES, read_records
from catalog.cnmarc.formats.serializers import declare_encoding, encode_text, write_records

__all__ = [
    "MAX_FILE_BYTES",
    "MAX_XML_DEPTH",
    "Entry",
    "RecordFile",
    "declare_encoding",
    "encode_text",
    "read_records",
    "with_lengths",
    "write_records",
]
