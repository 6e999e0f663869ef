"""Z39.50 messages as `(kind, fields)`, which messages.asn defines."""

from enum import IntEnum
from functools import cache
from importlib.resources import files
from typing import Any

import asn1tools

from catalog.publishing.z3950.framing import Malformed

Fields = dict[str, Any]
Message = tuple[str, Fields]

BIB1_DIAGNOSTICS = "1.2.840.10003.4.1"


class Closing(IntEnum):
    FINISHED = 0
    SYSTEM_PROBLEM = 2
    RESOURCES = 4
    PROTOCOL_ERROR = 6
    IDLE = 7


class Condition(IntEnum):
    """Of the Bib-1 diagnostic set."""

    TOO_MANY_WORDS = 5
    TOO_MANY_BOOLEANS = 6
    TERM_TOO_LONG = 11
    OUT_OF_RANGE = 13
    CANNOT_PRESENT = 14
    RECORD_TOO_LARGE = 17
    RESULT_SET_AS_TERM = 18
    RESULT_SET_EXISTS = 21
    DATABASE_COMBINATION = 23
    ELEMENT_SET = 25
    NO_RESULT_SET = 30
    RESOURCES_EXHAUSTED = 31
    QUERY_TYPE = 107
    OPERATOR = 110
    ATTRIBUTE_TYPE = 113
    USE = 114
    RELATION = 117
    STRUCTURE = 118
    POSITION = 119
    TRUNCATION = 120
    ATTRIBUTE_SET = 121
    COMPLETENESS = 122
    MALFORMED_TERM = 125
    TERM_TYPE = 229
    NO_DATABASE = 235
    RECORD_SYNTAX = 239
    FURTHER_RANGES = 243
    COMPOSITION = 244
    RECORD_DELETED = 1028


class Diagnostic(Exception):
    def __init__(self, condition: Condition, detail: object = "") -> None:
        super().__init__(condition, detail)
        # Version 2 allows printable ASCII alone.
        visible = "".join(each if " " <= each <= "~" else "?" for each in str(detail)[:100])
        self.fields = {
            "diagnosticSet": BIB1_DIAGNOSTICS,
            "condition": int(condition),
            "detail": visible,
        }


@cache
def _specification() -> Any:
    return asn1tools.compile_string((files(__package__) / "messages.asn").read_text(), "ber")


def encode(message: Message) -> bytes:
    return bytes(_specification().encode("Message", message, check_types=False))


def decode(framed: bytes) -> Message:
    """The kind is None for a service that we do not offer."""
    specification = _specification()
    try:
        kind, fields = specification.decode("Message", framed)
    except (asn1tools.Error, IndexError, TypeError, ValueError):
        raise Malformed("The message is not one that Z39.50 defines") from None
    return kind, fields or {}


def close(reason: Closing, explanation: object = "") -> Message:
    return "close", {"reason": int(reason), "explanation": str(explanation).encode()}
