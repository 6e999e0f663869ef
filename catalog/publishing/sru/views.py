"""SRU 1.1, 1.2 and 2.0: explain and searchRetrieve, by GET or POST."""

from collections.abc import Iterator
from http import HTTPStatus
from typing import NamedTuple

from django.http import HttpRequest, HttpResponse, QueryDict

from catalog.publishing import addresses, limits, records, searching
from catalog.publishing.gate import door
from catalog.publishing.sru import cql
from catalog.publishing.sru.diagnostics import Diagnostic
from catalog.publishing.sru.explain import (
    DEFAULT_RECORDS,
    DEFAULT_SCHEMA,
    SCHEMAS,
    ZEEREX,
    explain_record,
)
from catalog.publishing.xml import Xml, document, element

VERSIONS = ("1.1", "1.2", "2.0")
KNOWN = """version operation query queryType startRecord maximumRecords recordSchema recordPacking
    recordXMLEscaping resultSetTTL httpAccept""".split()  # noqa: SIM905
UNSUPPORTED = {"recordXPath": 72, "sortKeys": 80, "stylesheet": 110, "scanClause": 4}

_SCHEMA_NAMES = {key: name for name, (uri, _title) in SCHEMAS.items() for key in (name, uri)}
_SCHEMA_NAMES["info:srw/schema/9/marcxchange"] = "marcxchange"


class Dialect(NamedTuple):
    """All that differs between the versions."""

    namespace: str
    diagnostics: str
    escaping: str
    content_type: str


ONE = Dialect(
    "http://www.loc.gov/zing/srw/",
    "http://www.loc.gov/zing/srw/diagnostic/",
    "recordPacking",
    "text/xml",
)
TWO = Dialect(
    "http://docs.oasis-open.org/ns/search-ws/sruResponse",
    "http://docs.oasis-open.org/ns/search-ws/diagnostic",
    "recordXMLEscaping",
    "application/sru+xml",
)


class Exchange:
    """One request and its response. Version 2.0 has neither `version` nor `operation`."""

    def __init__(self, request: HttpRequest, asked: QueryDict) -> None:
        self.asked, self.site = asked, addresses.site(request)
        self.version = asked.get("version") or ("1.2" if "operation" in asked else "2.0")
        self.dialect = TWO if self.version == "2.0" else ONE
        implied = "searchRetrieve" if asked.keys() & {"query", "queryType"} else "explain"
        self.operation = asked.get("operation", implied)
        self.escaping, self.count = "xml", 0

    def answer(self) -> HttpResponse:
        try:
            self._check()
            return self._response(*(self._search() if self.operation != "explain" else ()))
        except Diagnostic as diagnostic:
            return self.failure(diagnostic)

    def failure(self, diagnostic: Diagnostic, status: int = HTTPStatus.OK) -> HttpResponse:
        return self._response(element("zs:diagnostics", self._worded(diagnostic)), status=status)

    def _check(self) -> None:
        if self.version not in VERSIONS:
            raise Diagnostic(5, VERSIONS[-1])
        if self.operation not in ("explain", "searchRetrieve"):
            raise Diagnostic(4, self.operation)
        for name, values in self.asked.lists():
            if name in UNSUPPORTED and any(values):
                raise Diagnostic(UNSUPPORTED[name], name)
            if name not in (*KNOWN, *UNSUPPORTED) and not name.startswith("x-"):
                raise Diagnostic(8, name)
            if len(set(values)) > 1:
                raise Diagnostic(6, name)
        escaping = self.asked.get(self.dialect.escaping) or "xml"
        if escaping not in ("xml", "string"):
            raise Diagnostic(71, escaping)
        self.escaping = escaping

    def _number(self, name: str, default: int, least: int) -> int:
        given = self.asked.get(name) or str(default)
        if not (given.isascii() and given.isdecimal() and len(given) < 20 and int(given) >= least):
            raise Diagnostic(6, name)
        return int(given)

    def _search(self) -> Iterator[Xml]:
        start = self._number("startRecord", 1, least=1)
        most = min(self._number("maximumRecords", DEFAULT_RECORDS, least=0), limits.PAGE_RECORDS)
        schema = self.asked.get("recordSchema") or DEFAULT_SCHEMA
        if schema not in _SCHEMA_NAMES:
            raise Diagnostic(66, schema)
        if self.asked.get("queryType", "cql") != "cql":
            raise Diagnostic(6, "queryType")
        if not (typed := self.asked.get("query")):
            raise Diagnostic(7, "query")
        matches = searching.all_matches(cql.translate(typed))
        self.count = len(matches)
        if most and start > max(self.count, 1):
            raise Diagnostic(61, start)
        if ids := matches[start - 1 : start - 1 + most]:
            public, schema = records.outgoing(ids), _SCHEMA_NAMES[schema]
            found = (self._found(public.get(pk), schema, at) for at, pk in enumerate(ids, start))
            yield element("zs:records", *found)
            if start + len(ids) <= self.count:
                yield element("zs:nextRecordPosition", start + len(ids))

    def _found(self, record: records.Outgoing | None, schema: str, position: int) -> Xml:
        if record is None:  # Withdrawn in this very moment.
            gone = self._worded(Diagnostic(65))
            return self._record("info:srw/schema/1/diagnostics-v1.1", gone, position)
        if schema == "dc":
            spaces = {
                "xmlns:srw_dc": "info:srw/schema/1/dc-schema",
                "xmlns:dc": records.DUBLIN_CORE,
            }
            data = element("srw_dc:dc", record.dublin_core(self.site), **spaces)
        else:
            data = record.marc_xml(schema)
        return self._record(SCHEMAS[schema][0], data, position)

    def _record(self, schema: str, data: Xml, position: int) -> Xml:
        return element(
            "zs:record",
            element("zs:recordSchema", schema),
            element(f"zs:{self.dialect.escaping}", self.escaping),
            element("zs:recordData", data if self.escaping == "xml" else data.as_text()),
            element("zs:recordPosition", position),
        )

    def _worded(self, diagnostic: Diagnostic) -> Xml:
        return element(
            "diag:diagnostic",
            element("diag:uri", f"info:srw/diagnostic/1/{diagnostic.number}"),
            element("diag:details", diagnostic.details) if diagnostic.details else None,
            element("diag:message", diagnostic.message),
            xmlns__diag=self.dialect.diagnostics,
        )

    def _response(self, *content: Xml, status: int = HTTPStatus.OK) -> HttpResponse:
        version = self.version if self.version in VERSIONS else "1.2"
        if self.operation == "explain":
            name, first = "explain", self._record(ZEEREX, explain_record(self.site, version), 1)
        else:
            name, first = "searchRetrieve", element("zs:numberOfRecords", self.count)
        root = element(
            f"zs:{name}Response",
            element("zs:version", version) if self.dialect is ONE else None,
            first,
            *content,
            xmlns__zs=self.dialect.namespace,
        )
        return document(root, self.dialect.content_type, status)


def _refuse(request: HttpRequest, status: HTTPStatus) -> HttpResponse:
    exchange = Exchange(request, request.GET)
    exchange.operation = "searchRetrieve"  # Explaining would ask the database.
    if status == HTTPStatus.REQUEST_ENTITY_TOO_LARGE:
        return exchange.failure(Diagnostic(12, limits.QUERY_CHARACTERS))
    return exchange.failure(Diagnostic(2, status.phrase), status)


@door(_refuse)
def sru(request: HttpRequest) -> HttpResponse:
    return Exchange(request, request.POST if request.method == "POST" else request.GET).answer()
