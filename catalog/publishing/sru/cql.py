"""A CQL query as the one query."""

import logging
import re
from collections.abc import Mapping
from functools import cache
from itertools import accumulate
from threading import Lock
from typing import Any

from catalog.publishing import limits
from catalog.publishing.searching import TooComplex, combined, require_simple
from catalog.publishing.sru.diagnostics import Diagnostic
from catalog.publishing.sru.indexes import ALL_RECORDS, INDEXES, SETS
from catalog.search import query as search
from catalog.search.query import EVERYTHING, And, Field, Not, Or, Query
from catalog.search.terms import QueryTooLong, words_in
from catalog.shelving.classes import is_class_number
from dossiers.chinese.text import clean

MOST_PARENTHESES = 32  # Some clients put a pair around each Boolean.
RELATIONS = ("=", "scr", "all", "any", "adj", "==", "exact", "<>")
# These ask for what we do anyway.
MODIFIERS = ("ignorecase", "ignoreaccents", "masked", "word", "string", "substring", "relevant")

_FIELDS = {name.lower(): field for field, names in INDEXES.items() for name in names}
_FIELDS |= {name.partition(".")[2]: field for name, field in _FIELDS.items()}
_SETS_BY_ADDRESS = {address: name for name, address in SETS.items()}
_SETS_BY_ADDRESS |= {f"info:srw/cql-context-set/1/cql-v{each}": "cql" for each in ("1.1", "2.0")}
_KEYWORDS = {"and", "or", "not", "prox", "sortby", "within", "encloses", *RELATIONS}
_TOKEN = re.compile(r'"(?:\\.|[^"\\])*"|[^\s()=<>"/]+|[<>=]+|\S')
_WORD = re.compile(r'[^()=<>"/]+')
_INDEX = re.compile(r"[a-z]+\.[a-z]+")
_ESCAPED = re.compile(r"\\.")

_parsing = Lock()


@cache
def _parser() -> Any:
    from cql.parser import CQLParser12

    logging.getLogger("cql").setLevel(logging.CRITICAL)  # A stranger's slip is not our error.
    parser = CQLParser12()
    parser.build()
    return parser


def translate(typed: str) -> Query:
    if len(typed) > limits.QUERY_CHARACTERS:
        raise Diagnostic(12, limits.QUERY_CHARACTERS)
    if "\ufffd" in typed:
        raise Diagnostic(10, "The query must be in UTF-8")
    try:
        return require_simple(_node(_parse(typed), {}))
    except (TooComplex, QueryTooLong):
        raise Diagnostic(38, limits.QUERY_TERMS - 1) from None


def _parse(typed: str) -> Any:
    from cql.lexer import CQLLexerError
    from cql.parser import CQLParserError

    tokens = _TOKEN.findall(clean(typed))
    depths = list(accumulate(((each == "(") - (each == ")") for each in tokens), initial=0))
    if max(depths) > MOST_PARENTHESES:
        raise Diagnostic(13, f"At most {MOST_PARENTHESES} deep")
    if sum(each.lower() in ("and", "or", "not") for each in tokens) >= limits.QUERY_TERMS:
        raise TooComplex
    try:
        with _parsing:
            return _parser().parse(" ".join(_with_phrases(tokens))).root
    except (CQLLexerError, CQLParserError) as error:
        raise Diagnostic(10, error.args[0].replace("Syntex", "Syntax")) from None


def _with_phrases(tokens: list[str]) -> list[str]:
    """Bare words side by side become one term. CQL forbids them, but people type them."""
    runs: list[list[str]] = []
    is_open = False
    for before, token in zip(["", *tokens], tokens, strict=False):
        word = token.lower()
        is_plain = bool(_WORD.fullmatch(word)) and not (word in _KEYWORDS or _INDEX.fullmatch(word))
        if is_open and is_plain:
            runs[-1].append(token)
        else:
            runs.append([token])
            is_relation = _INDEX.fullmatch(before.lower())
            is_open = is_plain and not is_relation and before != "/"
    return [run[0] if len(run) == 1 else f'"{" ".join(run)} "' for run in runs]


def _node(node: Any, sets: Mapping[str, str]) -> Query:
    if node.sortSpecs:
        raise Diagnostic(80)
    sets = {**sets, **{(each.prefix or "").lower(): each.uri for each in node.prefixes}}
    if not hasattr(node, "operator"):
        return _clause(node, sets)
    operator = node.operator.value.lower()
    if operator == "prox":
        raise Diagnostic(39)
    if node.operator.modifiers:
        raise Diagnostic(46, node.operator.modifiers[0].name)
    return combined(operator, _node(node.left, sets), _node(node.right, sets))


def _clause(clause: Any, sets: Mapping[str, str]) -> Query:
    if clause.index is None:
        return _term(clause.term, Field.ANY, "=")
    index = _index(str(clause.index), sets)
    if index == ALL_RECORDS.lower():
        return EVERYTHING
    if index not in _FIELDS:
        raise Diagnostic(16, clause.index)
    relation = str(clause.relation.comparitor).lower().removeprefix("cql.")
    if relation not in RELATIONS:
        raise Diagnostic(19, clause.relation.comparitor)
    for modifier in clause.relation.modifiers or ():
        if str(modifier.name).lower().removeprefix("cql.") not in MODIFIERS:
            raise Diagnostic(20, modifier.name)
    return _term(clause.term, _FIELDS[index], relation)


def _index(written: str, sets: Mapping[str, str]) -> str:
    prefix, _dot, name = written.lower().rpartition(".")
    known = _SETS_BY_ADDRESS.get(sets[prefix], "?") if prefix in sets else prefix
    if known and known not in SETS:
        raise Diagnostic(15, sets.get(prefix, prefix))
    return f"{known}.{name}" if known else name


def _term(written: str, field: Field, relation: str) -> Query:
    term = written.strip()
    if not term:
        raise Diagnostic(27)
    if len(term) > limits.TERM_CHARACTERS:
        raise Diagnostic(23, limits.TERM_CHARACTERS)
    if relation == "<>":
        return And((Not(_term(term, field, "==")),))
    if relation in ("any", "all") and len(words := words_in(term)) > 1:
        return (Or if relation == "any" else And)(tuple(_term(w, field, "=") for w in words))
    marks = _ESCAPED.sub("__", term)
    _refuse_inner_marks(marks, field, as_words=relation in ("=", "scr"))
    text = term.lstrip("^*").rstrip("^*").replace("\\", "")
    if not marks.strip("*"):
        return EVERYTHING
    is_exact = relation in ("==", "exact") or field is Field.CONTROL_NUMBER
    at_start = marks.startswith("^") or (is_exact and not marks.startswith("*"))
    at_end = marks.endswith("^") or (is_exact and not marks.endswith("*"))
    if at_end and not at_start:
        raise Diagnostic(28 if is_exact else 32, term)
    if at_end:
        return search.exactly(text, field)
    if at_start or is_exact or relation == "adj":
        return search.phrase(text, field, start=at_start)
    if field is Field.SUBJECT and is_class_number(text):  # Dublin Core gives it as a subject.
        return Or((search.words(text, field), search.words(text, Field.CLASS)))
    return search.words(text, field)


def _refuse_inner_marks(marks: str, field: Field, *, as_words: bool) -> None:
    """A word is found inside others anyway, so a `*` at its edge asks for nothing more."""
    pieces = marks.strip("^").split() if as_words else [marks.strip("^")]
    if "?" in marks or any("*" in piece.strip("*") for piece in pieces):
        raise Diagnostic(28, marks)
    if field in search.CODE_FIELDS and marks.startswith("*") and marks.strip("*"):
        raise Diagnostic(28, marks)
    if "^" in marks.strip("^"):
        raise Diagnostic(32, marks)
