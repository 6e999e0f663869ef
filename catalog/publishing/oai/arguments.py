"""Reading an OAI-PMH request, and the resumption token that carries one on."""

import re
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from django.core import signing
from django.http import QueryDict

from catalog.cnmarc.formats import marcxchange

FORMATS = {
    "oai_dc": (
        "http://www.openarchives.org/OAI/2.0/oai_dc.xsd",
        "http://www.openarchives.org/OAI/2.0/oai_dc/",
    ),
    "marcxchange": (marcxchange.SCHEMA, marcxchange.NAMESPACE),
}
_LISTING = ({"metadataPrefix"}, {"from", "until", "set"})
VERBS: dict[str, tuple[set[str], set[str]]] = {  # What each requires, and what else it allows.
    "Identify": (set(), set()),
    "ListMetadataFormats": (set(), {"identifier"}),
    "ListSets": (set(), set()),
    "GetRecord": ({"identifier", "metadataPrefix"}, set()),
    "ListIdentifiers": _LISTING,
    "ListRecords": _LISTING,
}
_RESUMED = ("ListSets", "ListIdentifiers", "ListRecords")

_UNRESERVED = r"[A-Za-z0-9_.!~*'()-]+"
_DATE = r"[0-9]{4}-[0-9]{2}-[0-9]{2}(T[0-9]{2}:[0-9]{2}:[0-9]{2}Z)?"
_SHAPES = {
    "identifier": r"([^\x00-\x1f%#\[\]]|%[0-9A-Fa-f]{2})+",  # It is repeated back, as a URI.
    "metadataPrefix": _UNRESERVED,
    "set": f"{_UNRESERVED}(:{_UNRESERVED})*",
    "from": _DATE,
    "until": _DATE,
}
_SALT = "oai-resumption"


class OaiError(Exception):
    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


def checked(asked: QueryDict) -> dict[str, str]:
    if len(verbs := asked.getlist("verb")) != 1 or verbs[0] not in VERBS:
        raise OaiError("badVerb", f"Give one verb: {', '.join(VERBS)}")
    required, optional = VERBS[verbs[0]]
    if "resumptionToken" in asked and verbs[0] in _RESUMED:
        required, optional = {"resumptionToken"}, set()
    for name, values in asked.lists():
        if name not in {"verb", *required, *optional}:
            raise OaiError("badArgument", f"{name[:100]} is not allowed here")
        if len(values) > 1 or not re.fullmatch(_SHAPES.get(name, r"[^\x00-\x1f]+"), values[0]):
            raise OaiError("badArgument", f"{name} is repeated or malformed")
    if missing := required - asked.keys():
        raise OaiError("badArgument", f"{min(missing)} is required")
    return {name: values[0] for name, values in asked.lists()}


def format_in(arguments: dict[str, str]) -> str:
    if (prefix := arguments["metadataPrefix"]) not in FORMATS:
        raise OaiError("cannotDisseminateFormat", f"The formats are {', '.join(FORMATS)}")
    return prefix


class Harvest(NamedTuple):
    """It goes on from the last turn given, not from an offset that changes would shift."""

    prefix: str
    library: str
    since: str
    until: str
    after_turn: int = 0

    @classmethod
    def of(cls, arguments: dict[str, str]) -> "Harvest":
        if "resumptionToken" in arguments:
            try:
                return cls(*signing.Signer(salt=_SALT).unsign_object(arguments["resumptionToken"]))
            except signing.BadSignature:
                raise OaiError("badResumptionToken", "We did not give this token") from None
        library, since, until = (arguments.get(name, "") for name in ("set", "from", "until"))
        for each in filter(None, (since, until)):
            _moment(each)
        if since and until and (len(since) != len(until) or since > until):
            raise OaiError("badArgument", "from and until must be alike in form, and in order")
        return cls(format_in(arguments), library, since, until)

    @property
    def token(self) -> str:
        return signing.Signer(salt=_SALT).sign_object(list(self))

    @property
    def start(self) -> datetime | None:
        return _moment(self.since) if self.since else None

    @property
    def end(self) -> datetime | None:
        """`until` includes the whole of its day or second; this is the moment after."""
        step = timedelta(seconds=1) if "T" in self.until else timedelta(days=1)
        return _moment(self.until) + step if self.until else None


def _moment(written: str) -> datetime:
    try:
        moment = datetime.fromisoformat(written).replace(tzinfo=UTC)
    except ValueError:
        raise OaiError("badArgument", f"{written} is not a date") from None
    return min(max(moment, datetime(1900, 1, 1, tzinfo=UTC)), datetime(9000, 1, 1, tzinfo=UTC))
