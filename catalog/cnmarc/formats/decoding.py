"""Which encoding a file is in. The bytes decide, because real files misstate it."""

import codecs
import re
from typing import NamedTuple

from catalog.cnmarc.formats.entries import Damaged
from dossiers.base.phrases import Phrase

SAMPLE_BYTES = 256 * 1024

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
BYTE_ORDER_MARK = rb"\xef\xbb\xbf|\x84\x31\x95\x33"
_LEADING_MARKS = re.compile(rb"(?:%b)*" % BYTE_ORDER_MARK)
_NOT_ASCII = re.compile(rb"[\x80-\xff]")
_THREE_BYTES_OR_MORE = re.compile("[\u0800-\ufffc\U00010000-\U0010ffff]")
_HAN = re.compile("[\u4e00-\u9fff]")
_PRIVATE_USE = re.compile("[\ue000-\uf8ff]")
_UNUSUAL_IN_ALPHABETS = re.compile("[^\x00-\x7f\xa0-\u017f\u01cd-\u01dc\u0386-\u045f]")
_DECLARES_GB = re.compile(rb"(?i)encoding=.gb|[a-z]{3}[a-cy]01[12][01]")
_DECLARES_UNICODE = re.compile(rb"(?i)encoding=.utf|[a-z]{3}[a-cy]50[ #]{2}")
_DECLARES_WESTERN = re.compile(rb"(?i)\s*<\?xml[^>]{0,40}encoding=.(?:iso-8859-1|windows-1252)\b")


class Source(NamedTuple):
    """`data` is in `codec`, which keeps ASCII as it is; `encoding` is what the file was in."""

    data: bytes
    codec: str
    encoding: str
    warnings: tuple[Phrase, ...] = ()


def detect(data: bytes) -> Source:
    if wide := _wide_codec(data):
        return Source(_narrowed(data, wide), "utf-8", wide[:6])
    data = data[_LEADING_MARKS.match(data).end() :]  # type: ignore[union-attr]
    first = None if data.isascii() else _NOT_ASCII.search(data)
    if first is None:
        return Source(data, "utf-8", "utf-8")
    sample = data[first.start() : first.start() + SAMPLE_BYTES]
    if _reads_as_utf8(sample):
        if not _is_gb_by_coincidence(sample, data[:SAMPLE_BYTES]):
            return Source(data, "utf-8", "utf-8")
        return _guessed(data, "gb18030")
    if _DECLARES_WESTERN.match(data):
        return Source(data, "cp1252", "cp1252")
    if _reads_as_big5(sample):
        return _guessed(data, "big5hkscs")
    return Source(data, "gb18030", "gb18030")


def decode_record(raw: bytes, codec: str, warnings: list[Phrase]) -> str:
    """Files get joined end to end, so one record may differ in encoding from the rest."""
    found = codec
    try:
        text = raw.decode("utf-8")
        # A record of GB text is now and then valid UTF-8, but is not Chinese when so read.
        if codec == "utf-8" or len(_HAN.findall(text)) > 3:
            found = "utf-8"
        else:
            text = _decode(raw, codec)
    except UnicodeDecodeError:
        if codec == "utf-8" and not _reads_as_utf8(raw):
            found = "gb18030"
        text = _decode(raw, found)
    if found != codec:
        warnings.append(
            Phrase(
                "Unlike the rest of the file, this record was read as %(encoding)s. "
                "Check its characters.",
                encoding=found.upper(),
            )
        )
    return text


def _decode(raw: bytes, codec: str) -> str:
    try:
        return raw.decode(codec, "cp936-euro")
    except UnicodeDecodeError as error:
        raise Damaged(
            Phrase(
                "The record holds bytes that are not %(encoding)s text, after “%(before)s”. "
                "Export it again from its source.",
                encoding=codec.upper(),
                before="".join(filter(str.isprintable, raw[: error.start].decode(codec, "ignore")))[
                    -20:
                ],
            )
        ) from None


def _read_euro(error: UnicodeError) -> tuple[str, int]:
    """Windows adds one byte to GBK, for the euro sign, which Python's codec does not know."""
    if (
        isinstance(error, UnicodeDecodeError)
        and error.encoding == "gb18030"
        and error.object[error.start] == 0x80
    ):
        return "€", error.start + 1
    raise error


codecs.register_error("cp936-euro", _read_euro)


def _wide_codec(data: bytes) -> str | None:
    for mark, codec in _MARKS:
        if data.startswith(mark):
            return codec
    # Every format opens in ASCII, so unmarked UTF-16 has a NUL in every other byte.
    even, odd = data[0:200:2].count(0), data[1:200:2].count(0)
    if max(even, odd) > 4 * min(even, odd) + 3:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _narrowed(data: bytes, codec: str) -> bytes:
    """A lone surrogate stays invalid in UTF-8, and so costs only its own record."""
    try:
        text = codecs.getincrementaldecoder(codec)("surrogatepass").decode(data)
    except UnicodeDecodeError:
        text = data.decode(codec, "replace")
    return text.lstrip("\ufeff").encode("utf-8", "surrogatepass")


def _reads_as_utf8(sample: bytes) -> bool:
    text = sample.decode("utf-8", "replace")
    faults = text.count("\ufffd") - sample.count("\ufffd".encode())
    return faults <= len(_THREE_BYTES_OR_MORE.findall(text))


def _is_gb_by_coincidence(sample: bytes, head: bytes) -> bool:
    """A few characters can be valid both ways: 小说 in GBK is `С˵` in UTF-8."""
    text = sample.decode("utf-8", "replace")
    if _THREE_BYTES_OR_MORE.search(text) or "\ufffd" in sample.decode("gb2312", "replace"):
        return False
    if _DECLARES_GB.search(head):
        return True
    return not _DECLARES_UNICODE.search(head) and bool(_UNUSUAL_IN_ALPHABETS.search(text))


def _reads_as_big5(sample: bytes) -> bool:
    """Big5 is valid GB18030 too, but its commonest characters land in the private use area."""
    as_gb = sample.decode("gb18030", "replace")
    private = len(_PRIVATE_USE.findall(as_gb))
    faults = sample.decode("big5hkscs", "replace").rstrip("\ufffd").count("\ufffd")
    return private > max(1, len(_HAN.findall(as_gb)) // 20) and faults * 20 < private


def _guessed(data: bytes, codec: str) -> Source:
    encoding = codec.removesuffix("hkscs")
    warning = Phrase(
        "The file's encoding is uncertain; it was read as %(encoding)s. "
        "If the characters look wrong, save it as UTF-8 and try again.",
        encoding=encoding.upper(),
    )
    return Source(data, codec, encoding, (warning,))
