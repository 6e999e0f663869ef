"""The indexes that a CQL query can name."""

from catalog.search.query import Field

SETS = {
    "cql": "info:srw/cql-context-set/1/cql-v1.2",
    "dc": "info:srw/cql-context-set/1/dc-v1.1",
    "bath": "http://zing.z3950.org/cql/bath/2.0/",
    "rec": "info:srw/cql-context-set/2/rec-1.1",
    "local": "urn:juanzong:cql-context-set",
}
INDEXES = {
    Field.ANY: ("cql.serverChoice", "cql.anywhere", "cql.allIndexes", "cql.keywords", "local.any"),
    Field.TITLE: ("dc.title",),
    Field.NAME: ("dc.creator", "dc.contributor", "dc.author", "bath.name", "bath.author"),
    Field.SUBJECT: ("dc.subject",),
    Field.CLASS: ("local.class", "local.classification"),
    Field.CONTROL_NUMBER: ("rec.identifier", "rec.id", "dc.identifier"),
    Field.STANDARD_NUMBER: ("bath.isbn", "bath.issn"),
    Field.CALL_NUMBER: ("local.callNumber",),
}
ALL_RECORDS = "cql.allRecords"
