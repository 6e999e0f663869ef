"""Where in 905 a call number stands, which differs from system to system."""

from catalog.cnmarc.record import Field, Marc
from catalog.shelving.call_numbers import LAYOUT_F, LAYOUT_S


def call_number_in(marc: Marc) -> str:
    """Other systems keep it in $s or in $d and $e, and count their copies in $f."""
    for field in marc.all("905"):
        whole, class_number, own = field.first("s"), field.first("d"), field.first("f")
        if whole:
            return whole.strip()
        if class_number:
            return "/".join(filter(None, (class_number.strip(), field.first("e").strip())))
        if own[:1].isalpha() or "/" in own:
            return own.strip()
    return ""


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
