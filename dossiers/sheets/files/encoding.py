"""Finds a text's encoding from its bytes."""

import codecs
import re
from functools import cache

from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    ("\ufeff".encode("gb18030"), "gb18030"),
)
_WIDE_ENCODINGS = ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
_CODE_PAGES = ("gb18030", "cp950", "big5hkscs")
_SAMPLE_LENGTH = 20_000
_BINARY = re.compile("[\x00-\x06\x0e-\x19]")
_BARE_LINE_END = re.compile(rb"(?<!\x00)[\r\n](?!\x00)")
_ASCII = re.compile("[\x00-\x7f]+")
# Two-byte UTF-8 outside Latin, Greek and Russian: what GBK's 页 (D2 B3) turns into.
_ACCIDENTAL_UTF8 = re.compile("[\u0250-\u02ff\u0460-\u07ff]")
_WORD_IN_ONE_ALPHABET = re.compile("[\u0400-\u07ff]{4}")


def decode_text(data: bytes) -> str:
    """Reads UTF-8, UTF-16 and UTF-32 with or without a mark, GBK, GB18030 and Big5."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return _decode_as(data[len(mark) :], encoding)
    unpadded = data.rstrip(b"\x00\x1a")
    if b"\x00" in unpadded and not _has_stray_zeros(unpadded):
        return _likeliest(data, _WIDE_ENCODINGS, with_ascii=True)
    text = _decode_narrow(unpadded)
    sample = text[:_SAMPLE_LENGTH]
    if len(_BINARY.findall(sample)) > len(sample) / 10:
        raise _unknown_encoding()
    return text


def _has_stray_zeros(data: bytes) -> bool:
    """UTF-16 has a zero beside every line end; a database export has one here or there."""
    sample = data[:_SAMPLE_LENGTH]
    return 2 * sample.count(b"\x00") < len(_BARE_LINE_END.findall(sample))


def _decode_narrow(data: bytes) -> str:
    text = _attempt(data, "utf-8")
    if text is not None:
        if _ACCIDENTAL_UTF8.search(text) and not _WORD_IN_ONE_ALPHABET.search(text):
            return (max(text) < "\u0800" and _attempt(data, "gb2312")) or text
        return text
    # Damaged UTF-8 often passes as GBK, and would be read as nonsense without a word.
    patched = data[:_SAMPLE_LENGTH].decode("utf-8", "replace")
    if _familiarity(_ASCII.sub("", patched)) > 0.6:
        return _decode_as(data, "utf-8")
    return _likeliest(data, _CODE_PAGES, with_ascii=False)


def _attempt(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        before = data[: error.start].decode(encoding, "replace")
        raise Refusal(
            Phrase(
                "Line %(line)s is damaged or is in another encoding than the rest. "
                "Check it, and save the file again as xlsx or as CSV UTF-8.",
                line=(before.count("\n") or before.count("\r")) + 1,
            )
        ) from None


def _likeliest(data: bytes, encodings: tuple[str, ...], *, with_ascii: bool) -> str:
    def familiarity(encoding: str) -> float:
        sample = data[: 4 * _SAMPLE_LENGTH].decode(encoding, "replace")
        return _familiarity(sample if with_ascii else _ASCII.sub("", sample) or sample)

    encoding = max(encodings, key=familiarity)
    if familiarity(encoding) <= 0.6:
        raise _unknown_encoding()
    return _decode_as(data, encoding)


def _familiarity(text: str) -> float:
    """From 0 to 1. A wrong encoding gives mostly rare characters and odd symbols."""
    everyday = _everyday_characters()
    points = sum(
        1 if character in everyday else 0.5 if "\u4e00" <= character <= "\u9fff" else 0
        for character in text
    )
    return points / len(text) if text else 0


@cache
def _everyday_characters() -> frozenset[str]:
    """ASCII, Chinese punctuation, and the first levels of GB 2312 and Big5."""
    characters = {"\t", "\r", "\n", *map(chr, range(0x20, 0x7F))}
    for encoding, leads in (
        ("gb2312", [0xA1, 0xA3, *range(0xB0, 0xD8)]),
        ("big5", range(164, 198)),
    ):
        for lead in leads:
            for trail in range(0x40, 0xFF):
                characters.add(_attempt(bytes((lead, trail)), encoding) or " ")
    return frozenset(characters)


def _unknown_encoding() -> Refusal:
    return Refusal(
        Phrase(
            "The file is not text in a known encoding (UTF-8, UTF-16, GBK or Big5). "
            "Save it again as xlsx or as CSV UTF-8."
        )
    )
