"""A type-1 query, with Bib-1 attributes, as the one query."""

from contextlib import suppress
from typing import Any

from catalog.publishing import limits
from catalog.publishing.searching import TooComplex, combined, require_simple
from catalog.publishing.z3950.messages import Condition, Diagnostic, Fields
from catalog.search import query as search
from catalog.search.query import Field, Or, Query
from catalog.search.terms import QueryTooLong
from dossiers.chinese.text import clean, has_han

BIB1 = "1.2.840.10003.3.1"
USE, RELATION, POSITION, STRUCTURE, TRUNCATION, COMPLETENESS = range(1, 7)
ANY_USE, ANY_POSITION, PHRASE, RIGHT_TRUNCATED, INCOMPLETE = 1016, 3, 1, 1, 1

USES = {
    Field.TITLE: (4, 5, 6),
    Field.NAME: (1, 2, 3, 1002, 1003, 1004, 1005, 1006),
    Field.SUBJECT: (21,),
    Field.CLASS: (13, 20),
    Field.CONTROL_NUMBER: (12,),
    Field.STANDARD_NUMBER: (7, 8, 1007),
    Field.CALL_NUMBER: (53,),
    Field.ANY: (ANY_USE, 1017, 1035),
}
_FIELDS = {use: field for field, uses in USES.items() for use in uses}
_ACCEPTED = {
    USE: (tuple(_FIELDS), Condition.USE),
    RELATION: ((3, 102), Condition.RELATION),
    POSITION: ((1, 2, 3), Condition.POSITION),
    STRUCTURE: ((1, 2, 3, 6, 101, 102, 105, 106, 107, 108), Condition.STRUCTURE),
    TRUNCATION: ((1, 2, 3, 100), Condition.TRUNCATION),
    COMPLETENESS: ((1, 2, 3), Condition.COMPLETENESS),
}


def translate(query: tuple[str | None, Any], encoding: str) -> Query:
    kind, fields = query
    if kind is None:
        raise Diagnostic(Condition.QUERY_TYPE)
    if fields["attributeSet"] != BIB1:
        raise Diagnostic(Condition.ATTRIBUTE_SET, fields["attributeSet"])
    try:
        return require_simple(_node(fields["root"], encoding))
    except TooComplex:
        raise Diagnostic(Condition.TOO_MANY_BOOLEANS, limits.QUERY_TERMS - 1) from None
    except QueryTooLong:
        raise Diagnostic(Condition.TOO_MANY_WORDS, limits.QUERY_TERMS) from None


def _node(node: tuple[str, Any], encoding: str) -> Query:
    kind, fields = node
    if kind == "operand":
        if fields[0] != "term":
            raise Diagnostic(Condition.RESULT_SET_AS_TERM)
        attributes = _attributes(fields[1]["attributes"])
        ways = [_term(text, attributes) for text in _texts(fields[1]["value"], encoding)]
        return ways[0] if len(ways) == 1 else Or(tuple(ways))
    if not (operator := fields["operator"][0]):
        raise Diagnostic(Condition.OPERATOR, "prox")
    left, right = (_node(fields[side], encoding) for side in ("left", "right"))
    return require_simple(combined(operator, left, right))


def _attributes(given: list[Fields]) -> dict[int, int]:
    attributes = {}
    for each in given:
        if each.get("attributeSet", BIB1) != BIB1:
            raise Diagnostic(Condition.ATTRIBUTE_SET, each["attributeSet"])
        if each["type"] not in _ACCEPTED:
            raise Diagnostic(Condition.ATTRIBUTE_TYPE, each["type"])
        accepted, unsupported = _ACCEPTED[each["type"]]
        if each.get("value") not in accepted:
            raise Diagnostic(unsupported, each.get("value", "not a number"))
        attributes[each["type"]] = each["value"]
    return attributes


def _texts(value: tuple[str | None, Any], encoding: str) -> list[str]:
    """A client that is set to the other encoding should not be told that we have nothing.

    Chinese in UTF-8 is often valid GB18030 too, so then both readings are searched for.
    """
    kind, given = value
    if kind is None:
        raise Diagnostic(Condition.TERM_TYPE)
    if kind == "numeric":
        return [str(given)]
    texts: list[str] = []
    for tried in dict.fromkeys((encoding, "utf-8", "gb18030")):
        with suppress(UnicodeDecodeError):
            text = bytes(given).decode(tried)
            if not texts or (tried == "utf-8" and has_han(text)):
                texts.append(clean(text))
    if not texts or not texts[0]:
        raise Diagnostic(Condition.MALFORMED_TERM, f"A term must be text in {encoding}")
    return texts


def _term(text: str, attributes: dict[int, int]) -> Query:
    if len(text) > limits.TERM_CHARACTERS:
        raise Diagnostic(Condition.TERM_TOO_LONG, limits.TERM_CHARACTERS)
    field = _FIELDS[attributes.get(USE, ANY_USE)]
    truncation = attributes.get(TRUNCATION, 100)
    is_whole = attributes.get(COMPLETENESS, INCOMPLETE) != INCOMPLETE
    if truncation == 100 and (is_whole or field is Field.CONTROL_NUMBER):
        return search.exactly(text, field)
    if truncation in (2, 3) and field in search.CODE_FIELDS:
        raise Diagnostic(Condition.TRUNCATION, truncation)  # A number is found by its start.
    is_first = attributes.get(POSITION, ANY_POSITION) != ANY_POSITION
    if is_first or (is_whole and truncation == RIGHT_TRUNCATED):
        return search.phrase(text, field, start=True)
    as_phrase = is_whole or attributes.get(STRUCTURE) == PHRASE
    return search.phrase(text, field) if as_phrase else search.words(text, field)
