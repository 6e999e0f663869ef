"""A field as one line of text, such as `200 1#$a佛山秋色`, and back without loss.

`$$` is a literal `$`. Where `#` shows a blank, `$#` is a literal `#`.
"""

import re

from catalog.cnmarc.record import Field, Marc, is_control_tag
from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal

_MARK = re.compile(r"\$([$0-9A-Za-z])")
_CODED_ESCAPE = re.compile(r"\$([$#])|#")
_TAG = re.compile(r"(?!\$)[!-~]{3}|\$[!-~]{2} ")
_INDICATORS = re.compile(r"[^$]{0,2}")


def is_embedded_head(tag: str, code: str) -> bool:
    return code == "1" and (tag.startswith("4") or tag == "604")


def is_coded(tag: str, code: str) -> bool:
    """Whether the value is read by position, so that its blanks must be visible."""
    return tag.startswith("1") or is_embedded_head(tag, code)


def field_content(field: Field) -> str:
    if is_control_tag(field.tag):
        return field.data
    parts = [field.data.replace("$", "$$")]
    for code, value in field.subfields:
        shown = value.replace("$", "$$")
        if is_coded(field.tag, code):
            shown = shown.replace("#", "$#").replace(" ", "#")
        parts.append(f"${code}{shown}")
    return "".join(parts)


def field_line(field: Field) -> str:
    indicators = "" if is_control_tag(field.tag) else field.indicators.replace(" ", "#")
    return f"{field.tag} {indicators}{field_content(field)}"


def record_lines(marc: Marc) -> list[str]:
    return [f"LDR {marc.leader.replace(' ', '#')}", *map(field_line, marc.fields)]


def parse_content(tag: str, indicators: str, content: str) -> Field:
    """The inverse of `field_content`. A `$` that no subfield code follows is just text."""
    if is_control_tag(tag):
        return Field.control(tag, content)
    stray, *rest = split_at_codes(content)
    subfields = tuple(
        (code, _unescaped(shown, coded=is_coded(tag, code)))
        for code, shown in zip(rest[::2], rest[1::2], strict=True)
    )
    indicators = indicators.replace("#", " ").ljust(2)[:2]
    return Field(tag, indicators, subfields, _unescaped(stray, coded=False))


def split_at_codes(content: str) -> list[str]:
    """The text before the first subfield, then each code and its value, still escaped."""
    parts, start = [], 0
    for mark in _MARK.finditer(content):
        if mark[1] != "$":
            parts += [content[start : mark.start()], mark[1]]
            start = mark.end()
    return [*parts, content[start:]]


def _unescaped(shown: str, *, coded: bool) -> str:
    if coded:
        return _CODED_ESCAPE.sub(lambda mark: mark[1] or " ", shown)
    return shown.replace("$$", "$")


def parse_field(line: str) -> Field:
    """The inverse of `field_line`; spaces between the indicators and the first `$` are allowed."""
    if not _TAG.match(line):
        raise Refusal(Phrase("Begin the line with a three-character tag, as in “200 1#$aTitle”."))
    tag, rest = line[:3], line[3:].removeprefix(" ")
    if is_control_tag(tag):
        return Field.control(tag, rest)
    indicators = _INDICATORS.findall(rest)[0]
    field = parse_content(tag, indicators, rest[len(indicators) :])
    return field._replace(data="") if field.data.isspace() else field
