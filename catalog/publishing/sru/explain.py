"""The ZeeRex record by which the SRU door describes itself."""

from urllib.parse import urlsplit

from django.urls import reverse

from catalog.publishing import limits, rule
from catalog.publishing.sru.cql import RELATIONS
from catalog.publishing.sru.indexes import ALL_RECORDS, INDEXES, SETS
from catalog.publishing.xml import Xml, element

ZEEREX = "http://explain.z3950.org/dtd/2.0/"
DEFAULT_SCHEMA, DEFAULT_RECORDS = "marcxchange", 10
SCHEMAS = {
    "marcxchange": ("info:lc/xmlns/marcxchange-v1", "CNMARC in MarcXchange"),
    "marcxml": ("info:srw/schema/1/marcxml-v1.1", "CNMARC in MARCXML"),
    "dc": ("info:srw/schema/1/dc-v1.1", "Dublin Core"),
}


def explain_record(site: str, version: str) -> Xml:
    address = urlsplit(site)
    server = element(
        "serverInfo",
        element("host", address.hostname),
        element("port", address.port or (443 if address.scheme == "https" else 80)),
        element("database", reverse("sru").lstrip("/")),
        protocol="SRU",
        version=version,
        transport=address.scheme,
        method="GET POST",
    )
    indexes = {field.value.replace("_", " "): names for field, names in INDEXES.items()}
    schemas = (
        element("schema", element("title", title), identifier=uri, name=name, retrieve="true")
        for name, (uri, title) in SCHEMAS.items()
    )
    return element(
        "explain",
        server,
        element("databaseInfo", element("title", rule.catalogue_name())),
        element(
            "indexInfo",
            *(element("set", name=name, identifier=uri) for name, uri in SETS.items()),
            *(_index(title, names) for title, names in indexes.items()),
            _index("all records", (ALL_RECORDS,)),
        ),
        element("schemaInfo", *schemas),
        element(
            "configInfo",
            element("default", DEFAULT_RECORDS, type="numberOfRecords"),
            element("default", DEFAULT_SCHEMA, type="retrieveSchema"),
            element("setting", limits.PAGE_RECORDS, type="maximumRecords"),
            *(element("supports", relation, type="relation") for relation in RELATIONS),
        ),
        xmlns=ZEEREX,
    )


def _index(title: str, names: tuple[str, ...]) -> Xml:
    pairs = (name.split(".") for name in names)
    maps = (element("map", element("name", name, set=prefix)) for prefix, name in pairs)
    return element("index", element("title", title), *maps, search="true", scan="false")
