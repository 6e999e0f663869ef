"""Writing MarcXchange (ISO 25577), the XML that is meant for formats other than MARC 21."""

import re
from functools import lru_cache
from xml.sax.saxutils import escape, quoteattr

from catalog.cnmarc.formats.lines import field_line
from catalog.cnmarc.record import Field, Marc, is_control_tag

NAMESPACE = "info:lc/xmlns/marcxchange-v1"
SCHEMA = "http://www.loc.gov/standards/iso25577/marcxchange-1-1.xsd"

_TAG = re.compile(r"(?!000)[0-9A-Za-z]{3}")
_quoted = lru_cache(maxsize=1024)(quoteattr)


def has_place(field: Field) -> bool:
    """The schema has none for a tag such as `-01`, or for text outside a subfield."""
    is_sound = is_control_tag(field.tag) or (field.subfields and not field.data)
    return bool(is_sound and _TAG.fullmatch(field.tag))


def record_xml(marc: Marc, *, namespace: bool = True) -> str:
    """One `record` element. What the schema has no place for stands in a comment."""
    declared = f' xmlns="{NAMESPACE}"' if namespace else ""
    # The schema wants a digit at position 22, where dp2 and ILAS leave a blank.
    leader = marc.leader[:20] + "450" + marc.leader[23:]
    control_first = sorted(marc.fields, key=lambda field: not is_control_tag(field.tag))
    return (
        f'<record{declared} format="CNMARC" type="Bibliographic">\n'
        f"  <leader>{escape(leader)}</leader>\n{''.join(map(_field, control_first))}</record>\n"
    )


def _field(field: Field) -> str:
    if has_place(field):
        return field_xml(field)
    comment = f"  <!-- {re.sub('-(?=-)', '- ', field_line(field))} -->\n"
    rest = field._replace(data="")
    return comment + (field_xml(rest) if has_place(rest) else "")


def field_xml(field: Field) -> str:
    """MARCXML writes a field in the same way."""
    tag, indicators, subfields, data = field
    # Local fields such as Aleph's FMT and SYS are control fields in all but their tag.
    if is_control_tag(tag) or (tag.isalpha() and indicators == "  " and not subfields):
        return f"  <controlfield tag={_quoted(tag)}>{escape(data)}</controlfield>\n"
    inner = "".join(
        f"\n    <subfield code={_quoted(code)}>{escape(value)}</subfield>"
        for code, value in subfields
    )
    return (
        f"  <datafield tag={_quoted(tag)} ind1={_quoted(indicators[:1])} "
        f"ind2={_quoted(indicators[1:])}>{escape(data)}{inner}\n  </datafield>\n"
    )
