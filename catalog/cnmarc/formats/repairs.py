"""What every reader does to make a record safe to store and to write out again."""

import re

from catalog.cnmarc.formats.entries import Damaged
from catalog.cnmarc.record import NEW_LEADER, Field, Subfield, is_control_tag
from dossiers.base.phrases import Phrase

# For use inside a character class. No format can carry all of these, so no record holds any.
UNSAFE_BUT_SEPARATORS = "\x00-\x08\x0a-\x1d\x7f\x85\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff"
UNSAFE = re.compile(f"[{UNSAFE_BUT_SEPARATORS}\x1e\x1f]")
TAG = re.compile(r"[!-~]{3}")
LEADER_TAGS = ("LDR", "000")
BLANK_MARKS = "#_-^\\＃\xa0\u3000"

_BLANKS = str.maketrans(dict.fromkeys(BLANK_MARKS, " "))
_LINE_BREAKS = re.compile("[\n\r\x0b\x0c\x85\u2028\u2029]")
_SOUND_LEADER = re.compile(r"[0-9]{5}[0-9a-z ]{5}22[0-9]{5}[0-9a-z ]{3}45[0 ][0-9a-z ]")
_SOUND_INDICATORS = re.compile(r"[0-9A-Za-z |]{2}")
# dp2 and ILAS end theirs with `45` and two blanks.
_LEADER_FRAME = re.compile(r"[ -~]{10}22[ -~]{8}45[0 ][ -~]")
_WITHOUT_LENGTH = re.compile(r" *(?=[a-z]{3}[ -~]{2}22[ -~]{8}45)")


def repair_leader(found: str | None, warnings: list[Phrase]) -> str:
    if found is None:
        warnings.append(Phrase("The record has no leader, so it was given that of a new book."))
        return NEW_LEADER
    if _SOUND_LEADER.fullmatch(found):
        return found
    leader = found.translate(_BLANKS).rstrip()
    if lengthless := _WITHOUT_LENGTH.match(leader):
        leader = "00000" + leader[lengthless.end() :]
    leader = leader.ljust(24)
    if not _LEADER_FRAME.fullmatch(leader):
        warnings.append(
            Phrase(
                "The leader “%(leader)s” was malformed and has been rebuilt. Check its codes.",
                leader=UNSAFE.sub("", found)[:40],
            )
        )
        codes = re.search(r"[a-z]{3}[0-9 ]", leader)
        if not codes:
            return NEW_LEADER
        in_place = codes.start() == 5 and re.fullmatch("[ -~]{17}[0-9 ][a-z ] [ -~]{4}", leader)
        levels = (leader if in_place else NEW_LEADER)[17:20]
        return NEW_LEADER[:5] + codes[0] + NEW_LEADER[9:17] + levels + NEW_LEADER[20:]
    length, base = (part if part.isdigit() else "00000" for part in (leader[:5], leader[12:17]))
    return length + leader[5:12] + base + leader[17:]


def repair_field(
    tag: str, indicators: str, subfields: list[Subfield], data: str, warnings: list[Phrase]
) -> Field:
    if not TAG.fullmatch(tag):
        raise Damaged(
            Phrase(
                "“%(tag)s” is not a field tag: a tag is three half-width characters. "
                "Correct it in the file.",
                tag=UNSAFE.sub("", tag)[:20],
            )
        )
    if UNSAFE.search(data + "".join([value for _, value in subfields])):
        warnings.append(
            Phrase("Line breaks or control characters were removed from field %(tag)s.", tag=tag)
        )
        data = _safe(data)
        subfields = [(code, _safe(value)) for code, value in subfields]
    if is_control_tag(tag):
        return Field.control(tag, data + "".join([value for _, value in subfields]))
    if not _SOUND_INDICATORS.fullmatch(indicators):
        indicators = _repair_indicators(tag, indicators, warnings)
    kept: list[Subfield] = []
    for code, value in subfields:
        if len(code) == 1 and code.isascii() and code.isalnum():
            kept.append((code, value))
            continue
        warnings.append(
            Phrase(
                "A subfield of field %(tag)s has no valid code; "
                "its text was joined to what comes before it.",
                tag=tag,
            )
        )
        if kept:
            kept[-1] = (kept[-1][0], kept[-1][1] + _safe(code) + value)
        else:
            data += _safe(code) + value
    return Field(tag, indicators, tuple(kept), data.strip())


def _repair_indicators(tag: str, found: str, warnings: list[Phrase]) -> str:
    indicators = found.translate(_BLANKS)
    if _SOUND_INDICATORS.fullmatch(indicators):
        return indicators
    warnings.append(
        Phrase("Field %(tag)s had missing or invalid indicators; blanks were put in.", tag=tag)
    )
    return re.sub(r"[^0-9A-Za-z|]", " ", indicators).ljust(2)[:2]


def _safe(text: str) -> str:
    return UNSAFE.sub("", join_lines(_LINE_BREAKS.split(text)))


def join_lines(lines: list[str]) -> str:
    """Chinese text wraps anywhere; Western text, and ISBD marks, wrap at a space."""
    if len(lines) == 1:
        return lines[0]
    parts: list[str] = []
    for line in filter(None, map(str.strip, lines)):
        if parts:
            last = parts[-1][-1]
            western = last.isascii() and last != "-" and line[0].isascii()
            if western or last in "./;:,=" or line[0] in "/|":
                parts.append(" ")
        parts.append(line)
    return "".join(parts)
