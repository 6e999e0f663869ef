"""One client's Z39.50 association: Init, Search, Present and Close."""

from collections.abc import Sequence
from typing import NamedTuple

from catalog.publishing import limits, records, searching
from catalog.publishing.addresses import Z3950_DATABASES
from catalog.publishing.time_limit import TooSlow, time_limit
from catalog.publishing.z3950 import messages, queries
from catalog.publishing.z3950.messages import Closing, Condition, Diagnostic, Fields, Message
from catalog.publishing.z3950.negotiation import Agreement, negotiate
from dossiers.base.refusals import Refusal

UNIMARC, XML = "1.2.840.10003.5.1", "1.2.840.10003.5.109.10"
ELEMENT_SETS = (b"", b"f", b"b", b"marcxchange")  # A brief record is the full one.
VERSIONS, OPTIONS = (0, 1, 2), (0, 1, 14, 17)  # Search, present, named result sets, negotiation.
REPLY_BYTES = 1024 * 1024
SUCCESS, NO_ROOM, OUR_LIMIT, FAILURE = 0, 2, 4, 5
NO_RESULT_SET = 3


class ResultSet(NamedTuple):
    database: str
    ids: Sequence[int]


class Session:
    def __init__(self) -> None:
        self.is_open = False
        self._agreement = Agreement()
        self._message_size = self._record_size = REPLY_BYTES
        self._sets: dict[bytes, ResultSet] = {}

    def answer(self, request: Message) -> Message:
        kind, fields = request
        services = {"searchRequest": self._search, "presentRequest": self._present}
        service = (services if self.is_open else {"initRequest": self._open}).get(kind)
        if kind == "close":
            reply = messages.close(Closing.FINISHED)
        elif service is None:
            reply = messages.close(Closing.PROTOCOL_ERROR, "Init once, then Search and Present")
        else:
            reply = service(fields)
        if "reference" in fields:
            reply[1]["reference"] = fields["reference"]
        return reply

    def _open(self, request: Fields) -> Message:
        self._agreement = negotiate(request.get("otherInformation", []))
        self._message_size, self._record_size = (
            size if 0 < size < REPLY_BYTES else REPLY_BYTES
            for size in (request["messageSize"], request["recordSize"])
        )
        self._record_size = max(self._record_size, self._message_size)
        versions = _shared(request["versions"], VERSIONS)
        self.is_open = any(versions[0])
        reply = {
            "versions": versions,
            "options": _shared(request["options"], OPTIONS),
            "messageSize": self._message_size,
            "recordSize": self._record_size,
            "accepted": self.is_open,
            "name": b"Juanzong",
        }
        if self._agreement.answer:
            reply["otherInformation"] = self._agreement.answer
        return "initResponse", reply

    def _search(self, request: Fields) -> Message:
        reply: Fields = {"count": 0, "returned": 0, "next": 0, "succeeded": False}
        try:
            found = self._find(request)
        except Diagnostic as diagnostic:
            failure = {"resultSetStatus": NO_RESULT_SET, "diagnostic": diagnostic.fields}
            return "searchResponse", reply | failure
        count = len(found.ids)
        reply |= {"count": count, "next": min(count, 1), "succeeded": True}
        if count <= request["smallSet"]:
            wanted, elements = count, request.get("smallElements")
        else:
            wanted = min(request["ofMediumSet"], count) if count < request["largeSet"] else 0
            elements = request.get("mediumElements")
        if wanted > 0:
            asked = {"start": 1, "count": wanted, "elements": elements or {}}
            reply |= self._present(request | asked)[1]
        return "searchResponse", reply

    def _find(self, request: Fields) -> ResultSet:
        name = bytes(request["resultSet"])
        if name in self._sets and not request["replace"]:
            raise Diagnostic(Condition.RESULT_SET_EXISTS)
        self._sets.pop(name, None)
        database = _database(request["databases"])
        encoding = self._agreement.terms or Z3950_DATABASES[database]
        query = queries.translate(request["query"], encoding)
        try:
            with time_limit():
                found = self._sets[name] = ResultSet(database, searching.all_matches(query))
        except TooSlow:
            raise Diagnostic(Condition.RESOURCES_EXHAUSTED) from None
        while len(self._sets) > 1 and self._holds_too_much():
            del self._sets[next(iter(self._sets))]
        return found

    def _holds_too_much(self) -> bool:
        held = sum(len(each.ids) for each in self._sets.values())
        return len(self._sets) > limits.RESULT_SETS or held > limits.RESULTS_HELD

    def _present(self, request: Fields) -> Message:
        try:
            return "presentResponse", self._page(self._asked_of(request), request)
        except Diagnostic as diagnostic:
            failure = {"returned": 0, "next": 0, "status": FAILURE}
            return "presentResponse", failure | {"diagnostic": diagnostic.fields}

    def _asked_of(self, request: Fields) -> ResultSet:
        found = self._sets.get(bytes(request["resultSet"]))
        elements = bytes(request.get("elements", {}).get("name", b""))
        if found is None:
            raise Diagnostic(Condition.NO_RESULT_SET, request["resultSet"].decode("latin-1"))
        if "furtherRanges" in request:
            raise Diagnostic(Condition.FURTHER_RANGES)
        if "composition" in request:
            raise Diagnostic(Condition.COMPOSITION)
        if request.get("syntax", UNIMARC) not in (UNIMARC, XML):
            raise Diagnostic(Condition.RECORD_SYNTAX, UNIMARC)
        if elements.lower() not in ELEMENT_SETS:
            raise Diagnostic(Condition.ELEMENT_SET, elements.decode("latin-1"))
        if not 1 <= request["start"] <= len(found.ids) or request["count"] < 0:
            raise Diagnostic(Condition.OUT_OF_RANGE, len(found.ids))
        return found

    def _page(self, found: ResultSet, request: Fields) -> Fields:
        """A request that runs past the end gets the records that there are."""
        before, syntax = request["start"] - 1, request.get("syntax", UNIMARC)
        wanted = found.ids[before : before + request["count"]]
        ids = wanted[: limits.PAGE_RECORDS]
        status = SUCCESS if len(ids) == len(wanted) else OUR_LIMIT
        encoding = self._agreement.records or Z3950_DATABASES[found.database]
        public, room = records.outgoing(ids), self._message_size
        page: list[Fields] = []
        for pk in ids:
            try:
                octets = self._written(public.get(pk), syntax, encoding)
            except Diagnostic as diagnostic:
                record = ("diagnostic", diagnostic.fields)
            else:
                room -= len(octets)
                if room < 0 and page:
                    status = NO_ROOM
                    break
                record = ("found", {"external": {"kind": syntax, "octets": octets}})
            page.append({"database": found.database.encode(), "record": record})
        following = before + len(page) + 1
        return {
            "returned": len(page),
            "next": following if following <= len(found.ids) else 0,
            "status": status,
            "records": page,
        }

    def _written(self, record: records.Outgoing | None, syntax: str, encoding: str) -> bytes:
        if record is None:  # Withdrawn since the search.
            raise Diagnostic(Condition.RECORD_DELETED)
        try:
            is_xml = syntax == XML
            octets = record.marc_xml("marcxchange").encode() if is_xml else record.iso2709(encoding)
        except Refusal:
            raise Diagnostic(Condition.CANNOT_PRESENT, "It does not fit ISO 2709") from None
        if len(octets) > self._record_size:
            raise Diagnostic(Condition.RECORD_TOO_LARGE, len(octets))
        return octets


def _database(given: list[bytes]) -> str:
    names = list(dict.fromkeys(bytes(name).decode("latin-1").lower() for name in given))
    for name in names or [""]:
        if name not in Z3950_DATABASES:
            raise Diagnostic(Condition.NO_DATABASE, name)
    if len(names) > 1:
        raise Diagnostic(Condition.DATABASE_COMBINATION)
    return names[0]


def _shared(theirs: tuple[bytes, int], ours: Sequence[int]) -> tuple[bytes, int]:
    """Of two BIT STRINGs, in which bit 0 is the highest of the first byte."""
    size = max(ours) // 8 + 1
    mask = sum(1 << (size * 8 - 1 - bit) for bit in ours)
    given = int.from_bytes(bytes(theirs[0][:size]).ljust(size, b"\0"))
    return (given & mask).to_bytes(size), size * 8
