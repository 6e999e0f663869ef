"""Where in 905 a call number stands, which differs from system to system."""

from collections.abc import Iterator
from itertools import zip_longest

from catalog.cnmarc.record import Field, Marc
from catalog.shelving.call_numbers import LAYOUT_F, LAYOUT_S


def call_number_in(marc: Marc) -> str:
    return next(call_numbers_in(marc), "")


def call_numbers_in(marc: Marc) -> Iterator[str]:
    """Other systems keep one in $s or in $d and $e, and count their copies in $f."""
    for field in marc.all("905"):
        classes, authors = field.values("d"), field.values("e")
        in_parts = zip_longest(classes, authors[: len(classes)], fillvalue="")
        found = [
            *field.values("s"),
            *("/".join(filter(None, map(str.strip, parts))) for parts in in_parts),
            *(own for own in field.values("f") if own.strip()[:1].isalpha() or "/" in own),
        ]
        yield from filter(None, map(str.strip, found))


def in_layout(marc: Marc, layout: str) -> Marc:
    """Move a call number from 905$f to where the receiving system looks for it."""
    field = marc.get("905")
    if field is None or layout == LAYOUT_F:
        return marc
    return marc.replacing(field, _laid_out(field, layout))


def _laid_out(field: Field, layout: str) -> Field:
    call_number = field.first("f")
    class_number, _, rest = call_number.partition("/")
    moved = [("s", call_number)] if layout == LAYOUT_S else [("d", class_number), ("e", rest)]
    return field.with_subfields([*field.without("f").subfields, *moved])
