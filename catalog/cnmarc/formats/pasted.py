"""One field as people and other systems write it: any usual delimiter, spacing and blanks."""

import re

from catalog.cnmarc.formats.lines import is_coded, is_embedded_head, split_at_codes
from catalog.cnmarc.formats.repairs import BLANK_MARKS, repair_field
from catalog.cnmarc.record import Field
from dossiers.base.phrases import Phrase

_BLANK = re.escape(BLANK_MARKS)
_TAG = r"(?P<tag>[0-9]{3}|[0-9A-Z]{3})"
# A wrapped line may begin with a year.
_NOT_A_YEAR = r"(?!(?:19[0-9]|20[1-4])[0-9] ?[$@])"
DELIMITED = re.compile(
    rf"=?{_NOT_A_YEAR}{_TAG}(?P<gap>\s{{0,8}}(?:[0-9{_BLANK}]\s{{0,8}}){{0,2}}?)"
    r"(?P<content>(?P<delimiter>\$\$|[$＄@ǂ‡■▼|\x1f])[0-9A-Za-z].*)",
    re.DOTALL,
)
_CONTROL = re.compile(r"=?(?P<tag>00[1-9])(?:\s+|(?=[!-~]*+\s*$))(?P<content>.*)", re.DOTALL)
# With no delimiter to go by, only the spacing tells a field from a wrapped line.
_UNDELIMITED = re.compile(
    rf"=?{_TAG}(?P<gap>\s{{0,2}}(?:[#_\\][0-9#_\\]|[0-9][#_\\])|[0-9 ]{{0,2}}\t| {{2}})"
    r"(?P<content>.*)",
    re.DOTALL,
)
_SECOND_INDICATOR_ONLY = re.compile(r"4..|600|70.|801")


def match_field(line: str) -> re.Match[str] | None:
    return _CONTROL.match(line) or DELIMITED.match(line) or _UNDELIMITED.match(line)


def parse_pasted(opening: re.Match[str], content: str, warnings: list[Phrase]) -> Field:
    """`content` is that of the `opening` line, with any wrapped lines joined on."""
    tag = opening["tag"]
    if opening.re is _CONTROL:
        return repair_field(tag, "", [], content.strip(), warnings)
    if opening.re is DELIMITED:
        delimiter = opening["delimiter"]
    else:
        later = re.search(r"([$ǂ‡■▼])[0-9A-Za-z]", content)
        delimiter = later[1] if later else "ǂ"
    stray, *rest = _split(content, delimiter)
    subfields = [
        (code, _value(tag, code, value)) for code, value in zip(rest[::2], rest[1::2], strict=True)
    ]
    indicators = _indicators(tag, opening["gap"], delimiter)
    return repair_field(tag, indicators, subfields, stray, warnings)


def _split(content: str, delimiter: str) -> list[str]:
    """The text before the first subfield, then each code and its value in turn."""
    if delimiter == "|" and content[2:3].isspace():
        # Spaced out like this, a bar inside a value is not a delimiter.
        return re.split(r"(?:^|(?<=\s))\|([0-9A-Za-z])(?=\s|$)", content)
    if delimiter not in "$＄":
        return re.split(re.escape(delimiter) + "([0-9A-Za-z])", content)
    return [part.replace("$$", "$") for part in split_at_codes(content.replace("＄", "$"))]


def _value(tag: str, code: str, typed: str) -> str:
    value = typed.strip()
    if is_embedded_head(tag, code) and not value.startswith("00") and len(value) <= 6:
        indicators = value[4:] if len(value) == 6 else value[3:]
        return (value[:3] + re.sub(f"[{_BLANK}]", " ", indicators)).ljust(5)
    if is_coded(tag, code):
        return re.sub(r"[#＃^]", " ", value)
    return value


def _indicators(tag: str, gap: str, delimiter: str) -> str:
    marks = "".join(gap.split())
    if len(marks) != 1:
        return marks.ljust(2)
    # One indicator is a space. Fixed columns show which; otherwise the tag does.
    if gap.endswith("\t") and len(gap) <= 3 and not gap.startswith("\t"):
        return gap[:-1].ljust(2)
    if len(gap) == 2 and delimiter in "ǂ‡\x1f":
        return gap.replace("\t", " ")
    if len(gap) == 4 and marks in gap[1:3] and "\t" not in gap:
        return gap[1:3]
    return f" {marks}" if _SECOND_INDICATOR_ONLY.match(tag) else f"{marks} "
