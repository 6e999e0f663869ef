"""OAI-PMH 2.0. A record that was public and no longer is stays listed, as deleted."""

from collections.abc import Iterator
from datetime import UTC, datetime
from http import HTTPStatus
from typing import NamedTuple

from django.db.models import Case, Min, Q, QuerySet, When
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils import timezone

from catalog.models.bulk import among
from catalog.models.publishing import Opening, Publication
from catalog.publishing import addresses, limits, records, rule
from catalog.publishing.gate import door
from catalog.publishing.oai.arguments import FORMATS, Harvest, OaiError, checked, format_in
from catalog.publishing.xml import XSI, Xml, document, element
from dossiers.models import Library

OAI = "http://www.openarchives.org/OAI/2.0/"
NO_CONTACT = "nobody@juanzong.invalid"  # The protocol requires an address.


class Header(NamedTuple):
    pk: int
    identifier: str
    changed_at: datetime | None
    turn: int
    library_code: str


def _headers(rows: QuerySet[Publication], most: int) -> list[Header]:
    columns = ("pk", "identifier", "changed_at", "turn", "library__code")
    return [Header(*row) for row in rows.values_list(*columns)[:most]]


def _datestamp(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"


class Exchange:
    def __init__(self, request: HttpRequest) -> None:
        self.now = timezone.now()  # Before anything is read: harvesters go on from this moment.
        self.site, self.arguments = addresses.site(request), dict[str, str]()

    def answer(self, request: HttpRequest) -> HttpResponse:
        verbs = {
            "Identify": self._identify,
            "ListMetadataFormats": self._formats,
            "ListSets": self._sets,
            "GetRecord": self._get,
            "ListIdentifiers": self._list,
            "ListRecords": self._list,
        }
        try:
            self.arguments = checked(request.POST if request.method == "POST" else request.GET)
            verb = self.arguments["verb"]
            return self._response(element(verb, *verbs[verb]()))
        except OaiError as error:
            return self.failure(error)

    def failure(self, error: OaiError) -> HttpResponse:
        if error.code == "badArgument":  # Clause 3.2: then no argument is repeated back.
            self.arguments = {}
        return self._response(element("error", error, code=error.code))

    def _response(self, content: Xml) -> HttpResponse:
        root = element(
            "OAI-PMH",
            element("responseDate", _datestamp(self.now)),
            element("request", self.site + reverse("oai"), **self.arguments),
            content,
            xmlns=OAI,
            xmlns__xsi=XSI,
            xsi__schemaLocation=f"{OAI} {OAI}OAI-PMH.xsd",
        )
        return document(root)

    def _identify(self) -> Iterator[Xml]:
        contacts = Opening.objects.filter(is_open=True).exclude(contact="").order_by("pk")
        earliest = Publication.objects.aggregate(first=Min("changed_at"))["first"]
        yield element("repositoryName", rule.catalogue_name())
        yield element("baseURL", self.site + reverse("oai"))
        yield element("protocolVersion", "2.0")
        for contact in dict.fromkeys(each.contact for each in contacts) or [NO_CONTACT]:
            yield element("adminEmail", contact)
        yield element("earliestDatestamp", _datestamp(earliest or self.now))
        yield element("deletedRecord", "persistent")
        yield element("granularity", "YYYY-MM-DDThh:mm:ssZ")

    def _formats(self) -> Iterator[Xml]:
        if "identifier" in self.arguments:
            self._identified()
        for prefix, (schema, namespace) in FORMATS.items():
            yield element(
                "metadataFormat",
                element("metadataPrefix", prefix),
                element("schema", schema),
                element("metadataNamespace", namespace),
            )

    def _sets(self) -> Iterator[Xml]:
        if "resumptionToken" in self.arguments:
            raise OaiError("badResumptionToken", "The sets come in one list")
        shown = [
            library
            for library in Library.objects.exclude(opening=None).select_related("opening")
            if library.opening.is_open or Publication.objects.filter(library=library).exists()
        ]
        if not shown:
            raise OaiError("noSetHierarchy", "No library has opened its records")
        for library in shown:
            yield element("set", element("setSpec", library.code), element("setName", library.name))

    def _identified(self) -> list[Header]:
        found = _headers(Publication.objects.filter(identifier=self.arguments["identifier"]), 1)
        if not found:
            raise OaiError("idDoesNotExist", "No public record has had this identifier")
        return found

    def _get(self) -> Iterator[Xml]:
        return self._records(self._identified(), format_in(self.arguments))

    def _list(self) -> Iterator[Xml]:
        harvest = Harvest.of(self.arguments)
        headers = _headers(self._selected(harvest), limits.PAGE_RECORDS + 1)
        if not headers:
            raise OaiError("noRecordsMatch", "No record fits these arguments")
        page = headers[: limits.PAGE_RECORDS]
        if self.arguments["verb"] == "ListRecords":
            yield from self._records(page, harvest.prefix)
        else:
            standing = rule.public().filter(pk__in=among(each.pk for each in page))
            public = set(standing.values_list("pk", flat=True))
            yield from (self._header(each, each.pk in public) for each in page)
        if len(headers) > len(page):
            yield element("resumptionToken", harvest._replace(after_turn=page[-1].turn).token)
        elif harvest.after_turn:
            yield element("resumptionToken")

    def _selected(self, harvest: Harvest) -> QuerySet[Publication]:
        """A change that has no datestamp yet counts as made now."""
        rows = Publication.objects.filter(turn__gt=harvest.after_turn).order_by("turn")
        start, end = harvest.start, harvest.end
        within = Q(changed_at__gte=start) if start else Q()
        within &= Q(changed_at__lt=end) if end else Q()
        if within and (start or self.now) <= self.now and not (end and end <= self.now):
            within |= Q(changed_at=None)
        if harvest.library:
            within &= Q(library__in=Library.objects.filter(code=harvest.library))
        # As a CASE, so that the database walks the turns and does not sort all that is left.
        return rows.filter(Case(When(within, then=True), default=False)) if within else rows

    def _header(self, header: Header, is_public: bool) -> Xml:
        return element(
            "header",
            element("identifier", header.identifier),
            element("datestamp", _datestamp(header.changed_at or self.now)),
            element("setSpec", header.library_code),
            **({} if is_public else {"status": "deleted"}),
        )

    def _records(self, headers: list[Header], prefix: str) -> Iterator[Xml]:
        public = records.outgoing(each.pk for each in headers)
        for header in headers:
            record = public.get(header.pk)
            metadata = element("metadata", self._metadata(record, prefix)) if record else None
            yield element("record", self._header(header, record is not None), metadata)

    def _metadata(self, record: records.Outgoing, prefix: str) -> Xml:
        if prefix != "oai_dc":
            return record.marc_xml(prefix)
        schema, namespace = FORMATS[prefix]
        return element(
            "oai_dc:dc",
            record.dublin_core(self.site),
            xmlns__oai_dc=namespace,
            xmlns__dc=records.DUBLIN_CORE,
            xmlns__xsi=XSI,
            xsi__schemaLocation=f"{namespace} {schema}",
        )


def _refuse(request: HttpRequest, status: HTTPStatus) -> HttpResponse:
    """Clause 3.1.2.2: a harvester is slowed by 503 with Retry-After."""
    if status == HTTPStatus.REQUEST_ENTITY_TOO_LARGE:
        return Exchange(request).failure(OaiError("badArgument", "The request is too long"))
    return HttpResponse(status.phrase, "text/plain", status=HTTPStatus.SERVICE_UNAVAILABLE)


@door(_refuse)
def oai(request: HttpRequest) -> HttpResponse:
    return Exchange(request).answer(request)
