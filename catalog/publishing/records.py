"""Public records in the forms that the doors hand out."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from django.db.models import QuerySet

from catalog.cnmarc import formats
from catalog.cnmarc.formats.marcxchange import record_xml
from catalog.cnmarc.formats.serializers import marcxml_record
from catalog.cnmarc.holdings import call_number_in, in_layout
from catalog.cnmarc.record import Marc
from catalog.models import Profile
from catalog.publishing import rule
from catalog.publishing.addresses import lasting_address
from catalog.publishing.listing import headings_in
from catalog.publishing.xml import Xml, element
from dossiers.models.prepared import prepared

DUBLIN_CORE = "http://purl.org/dc/elements/1.1/"


class Outgoing(NamedTuple):
    number: str
    library: str
    marc: Marc

    def iso2709(self, encoding: str) -> bytes:
        marc = formats.declare_encoding(self.marc, encoding)
        return b"".join(formats.write_records([marc], format="iso2709", encoding=encoding))

    def marc_xml(self, format: str) -> Xml:
        marc = formats.declare_encoding(self.marc, "utf-8")
        return Xml(
            record_xml(marc) if format == "marcxchange" else marcxml_record(marc, namespace=True)
        )

    def dublin_core(self, site: str) -> Xml:
        """The elements alone: each protocol has its own wrapper, which declares `dc`."""
        pairs = [("identifier", lasting_address(site, self.number)), *self._described()]
        return Xml.joined(element(f"dc:{name}", value) for name, value in pairs if value)

    def _described(self) -> Iterator[tuple[str, str]]:
        marc = self.marc
        yield "title", full_title(marc)
        for name, values in {
            "title": marc.values("200", "d") + values_in(marc, "5", "a"),
            "creator": headings_in(marc.without("702", "712")),
            "contributor": headings_in(marc.without("701", "711")),
            "subject": values_in(marc, "60", "a")
            + values_in(marc, "610", "a")
            + values_in(marc, "690", "a"),
            "description": values_in(marc, "3", "a"),
            "publisher": filter(is_known, marc.values("210", "c")),
            "date": [years_in(marc)],
            "type": ["Collection", "Text"],
            "format": [" ; ".join(marc.values("215", "a") + marc.values("215", "d"))],
            "language": marc.values("101", "a"),
            "identifier": [marc.control("001"), call_number_in(marc)],
            "source": [self.library],
        }.items():
            yield from ((name, value) for value in values)


@prepared
def _public(ids: list[int]) -> QuerySet[Any, Any]:
    columns = ("pk", "number", "library__name", "version__marc", "library__profile__layout")
    return rule.public().filter(pk__in=ids).values_list(*columns)


def outgoing(ids: Iterable[int]) -> dict[int, Outgoing]:
    """Those that are public at this moment, as an export has them."""
    return {
        pk: Outgoing(number, library, in_layout(marc, layout or Profile.Layout.F))
        for pk, number, library, marc, layout in _public(list(ids))
    }


def values_in(marc: Marc, tag_start: str, code: str) -> list[str]:
    fields = (field for field in marc.fields if field.tag.startswith(tag_start))
    return [value for field in fields for value in field.values(code)]


def full_title(marc: Marc, mark: str = " : ") -> str:
    return mark.join([" ; ".join(marc.values("200", "a")), *marc.values("200", "e")])


def is_known(statement: str) -> bool:
    return bool(statement) and not statement.endswith("不详]")


def years_in(marc: Marc) -> str:
    """A year or a range of them, as ISO 8601 writes it, from 100$a/8-16."""
    coded = marc.first("100", "a")
    first, last = coded[9:13], coded[13:17]
    if not first.isdecimal():
        return ""
    return f"{first}/{last}" if coded[8] in "bfg" and first < last < "9999" else first
