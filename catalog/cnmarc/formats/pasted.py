"""One field as people and other systems write it: any usual delimiter, spacing and blanks."""

import re
from collections.abc import Iterable

from catalog.cnmarc.formats.lines import split_at_codes
from catalog.cnmarc.formats.repairs import BLANK_MARKS, repair_field
from catalog.cnmarc.formats.values import pasted_value
from catalog.cnmarc.record import Field, Subfield
from dossiers.base.phrases import Phrase

_BLANK = re.escape(BLANK_MARKS)
_TAG = r"(?P<tag>[0-9]{3}|[0-9A-Z]{3})"
# A wrapped line may begin with a year.
_NOT_A_YEAR = r"(?!(?:19[0-9]|20[1-4])[0-9] ?[$@])"
# What follows the @ of an e-mail address. `@uwww.…` is a subfield that holds a web address.
_DOMAIN = (
    r"(?!.www\.)(?:[0-9A-Za-z-]+\.)+(?:com|net|org|edu|gov|info|[a-z]{2}|COM|NET|CN)"
    r"(?![0-9A-Za-z/])"
)
_AFTER_AT = re.compile(_DOMAIN)
_MAILBOX = re.compile(r"[0-9A-Za-z._+-]{0,63}[0-9A-Za-z_]$")
DELIMITED = re.compile(
    rf"=?{_NOT_A_YEAR}(?![0-9A-Z]+@{_DOMAIN}){_TAG}(?P<gap>\s{{0,8}}(?:[0-9{_BLANK}]\s{{0,8}}){{0,2}}?)"
    r"(?P<content>(?P<delimiter>\$\$|[$＄@ǂ‡■▼|\x1f])[0-9A-Za-z].*)",
    re.DOTALL,
)
_CONTROL = re.compile(r"=?(?P<tag>00[1-9]|-01)(?:\s+|(?=[!-~]*+\s*$))(?P<content>.*)", re.DOTALL)
# With no delimiter to go by, only the spacing tells a field from a wrapped line.
_UNDELIMITED = re.compile(
    rf"=?{_TAG}(?P<gap>\s{{0,2}}(?:[#_\\][0-9#_\\]|[0-9][#_\\])|[0-9 ]{{0,2}}\t| {{2}})"
    r"(?P<content>.*)",
    re.DOTALL,
)
# MarcEdit and MARCMaker begin each line with `=`, and spell out the characters that they reserve.
_MNEMONICS = {"{dollar}": "$", "{bsol}": "\\", "{lcub}": "{", "{rcub}": "}"}
_MNEMONIC = re.compile("|".join(map(re.escape, _MNEMONICS)))
_PRICED_TAGS = ("010", "011", "091")
_SECOND_INDICATOR_ONLY = re.compile(r"4..|600|70.|801")


def match_field(line: str) -> re.Match[str] | None:
    return _CONTROL.match(line) or DELIMITED.match(line) or _UNDELIMITED.match(line)


def parse_pasted(opening: re.Match[str], content: str, warnings: list[Phrase]) -> Field:
    """`content` is that of the `opening` line, with any wrapped lines joined on."""
    tag, is_mnemonic = opening["tag"], opening[0].startswith("=")
    spelled = _spelled_out if is_mnemonic else str
    if opening.re is _CONTROL:
        data = content.strip().replace("\\", " ") if is_mnemonic else content.strip()
        return repair_field(tag, "", [], spelled(data), warnings)
    if opening.re is DELIMITED:
        delimiter = opening["delimiter"]
    else:
        later = re.search(r"([$ǂ‡■▼])[0-9A-Za-z]", content)
        delimiter = later[1] if later else "ǂ"
    stray, *rest = _split(content, delimiter)
    typed = _rejoined(tag, zip(rest[::2], rest[1::2], strict=True), delimiter, warnings)
    subfields = [(code, spelled(pasted_value(tag, code, value))) for code, value in typed]
    indicators = _indicators(tag, opening["gap"], delimiter)
    return repair_field(tag, indicators, subfields, spelled(stray), warnings)


def _spelled_out(text: str) -> str:
    return _MNEMONIC.sub(lambda found: _MNEMONICS[found[0]], text)


def _rejoined(
    tag: str, subfields: Iterable[Subfield], delimiter: str, warnings: list[Phrase]
) -> list[Subfield]:
    """The delimiter is also text in an e-mail address, and in a price such as HK$12.00."""
    kept: list[Subfield] = []
    for code, value in subfields:
        last, before = kept[-1] if kept else ("", "")
        mailbox = delimiter == "@" and _MAILBOX.search(before[-80:])
        if mailbox and (domain := _AFTER_AT.match(code + value)):
            warnings.append(
                Phrase(
                    "“%(text)s” in field %(tag)s was taken for an e-mail address, "
                    "and not for the start of a subfield.",
                    text=f"{mailbox[0]}@{domain[0]}",
                    tag=tag,
                )
            )
        elif not (
            delimiter == "$" and tag in _PRICED_TAGS and last == "d" and _is_price(before, code)
        ):
            kept.append((code, value))
            continue
        kept[-1] = (last, before + delimiter + code + value)
    return kept


def _is_price(before: str, code: str) -> bool:
    return code.isdigit() and bool(re.search(r"(?:^|[A-Z,，(（])\s*$", before[-20:]))


def _split(content: str, delimiter: str) -> list[str]:
    """The text before the first subfield, then each code and its value in turn."""
    if delimiter == "|" and content[2:3].isspace():
        # Spaced out like this, a bar inside a value is not a delimiter.
        return re.split(r"(?:^|(?<=\s))\|([0-9A-Za-z])(?=\s|$)", content)
    if delimiter not in "$＄":
        return re.split(re.escape(delimiter) + "([0-9A-Za-z])", content)
    return [part.replace("$$", "$") for part in split_at_codes(content.replace("＄", "$"))]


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
