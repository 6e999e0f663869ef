"""Agreeing on an encoding when a connection opens."""

from typing import Any, NamedTuple

from catalog.publishing.z3950.messages import Fields

DEFINITIONS = ("1.2.840.10003.15.3", "1.2.840.10003.15.4")
UTF8_FORM = "1.0.10646.1.0.8"
BY_NAME = {b"utf-8": "utf-8", b"utf8": "utf-8"} | dict.fromkeys(
    (b"gb18030", b"gbk", b"gb2312"), "gb18030"
)


class Agreement(NamedTuple):
    """Where an encoding is empty, the database's own holds."""

    terms: str = ""
    records: str = ""
    answer: list[Fields] | None = None


def negotiate(other_information: list[Fields]) -> Agreement:
    for external in (each.get("external", {}) for each in other_information):
        proposal = external.get("wrapped", external).get("proposal")
        if external.get("kind") in DEFINITIONS and proposal is not None:
            return _agreement(external, proposal)
    return Agreement()


def _agreement(external: Fields, proposal: Fields) -> Agreement:
    known = (each for each in proposal.get("characterSets", ()) if _encoding(*each))
    chosen = next(known, ("none", None))
    encoding = _encoding(*chosen)
    for_records = bool(encoding and proposal.get("forRecords"))
    selection: Fields = {"characterSet": chosen}
    if "forRecords" in proposal:
        selection["forRecords"] = for_records
    response: Fields = {"response": selection}
    # A client that leaves the wrapper out cannot read an answer that has it.
    in_kind = {"wrapped": response} if "wrapped" in external else response
    answer = [{"external": {"kind": external["kind"], **in_kind}}]
    return Agreement(encoding, encoding if for_records else "", answer)


def _encoding(kind: str | None, fields: Any) -> str:
    if kind == "iso10646":
        return "utf-8" if fields["form"] == UTF8_FORM else ""
    name = fields.get("named", {}).get("octets", b"") if kind == "private" else b""
    return BY_NAME.get(bytes(name).rstrip(b"\0").lower(), "")
