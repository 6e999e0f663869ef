"""A dossier as GB/T 7714-2015 cites a monograph (4.1), of the type G, a collection."""

import re

from catalog.cnmarc.record import Marc
from catalog.publishing.listing import headings_in
from catalog.publishing.records import full_title, is_known
from dossiers.chinese.text import has_han

MOST_NAMES = 3

_ERA = re.compile(r"([^\[\]-]+?) \[([0-9]{4})\]")


def citation(marc: Marc) -> str:
    return _sentences(_names(marc), f"{full_title(marc, ': ')}[G]", _imprint(marc))


def _sentences(*parts: str) -> str:
    return " ".join(part.removesuffix(".") + "." for part in parts if part)


def _names(marc: Marc) -> str:
    names = headings_in(marc.without("702", "712"))
    others = ["等" if has_han(names[0]) else "et al"] if len(names) > MOST_NAMES else []
    return ", ".join([*names[:MOST_NAMES], *others])


def _imprint(marc: Marc) -> str:
    place, publisher, date = (marc.first("210", code) for code in "acd")
    if is_known(date):  # The western year leads, and an estimated one is only bracketed.
        date = re.sub(r"(?<=[0-9]{4})\?", "", _ERA.sub(_western_first, date))
    return f"{place or '[出版地不详]'}: {publisher or '[出版者不详]'}, {date or '[出版年不详]'}"


def _western_first(era: re.Match[str]) -> str:
    return f"{era[2]}({era[1]}{'' if era[1].endswith('年') else '年'})"
