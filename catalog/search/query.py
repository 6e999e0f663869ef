"""The one query. Staff search, the readers' pages, CQL and Z39.50 all become this tree."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import TypeAlias

from catalog.cnmarc.standard_numbers import without_label
from catalog.search import terms
from catalog.search.terms import Term
from dossiers.chinese.text import fold, half_width


class Field(StrEnum):
    ANY = "any"
    TITLE = "title"
    NAME = "name"
    SUBJECT = "subject"
    CLASS = "class"
    CONTROL_NUMBER = "control_number"
    STANDARD_NUMBER = "standard_number"
    CALL_NUMBER = "call_number"


# In the order of their sections in a column.
TEXT_FIELDS = (Field.TITLE, Field.NAME, Field.SUBJECT)
CODE_FIELDS = (Field.CLASS, Field.CONTROL_NUMBER, Field.STANDARD_NUMBER, Field.CALL_NUMBER)


@dataclass(frozen=True)
class Word:
    """Matches if any of its needles is in the field."""

    needles: Term
    field: Field = Field.ANY

    def __hash__(self) -> int:
        return hash((*self.needles, self.field))


@dataclass(frozen=True)
class And:
    parts: Sequence["Query"]

    def __hash__(self) -> int:
        return hash(tuple(self.parts))


@dataclass(frozen=True)
class Or:
    parts: Sequence["Query"]

    def __hash__(self) -> int:
        return hash(tuple(self.parts))


@dataclass(frozen=True)
class Not:
    part: "Query"


Query: TypeAlias = Word | And | Or | Not
Asked: TypeAlias = Query | Sequence[Term]

EVERYTHING, NOTHING = And(()), Or(())


def words(typed: str, field: Field = Field.ANY) -> Query:
    """All of the words, each anywhere in the field. A number is found by its start."""
    if field in CODE_FIELDS:
        return phrase(typed, field)
    needles = terms.needles if field is Field.ANY else terms.text_needles
    found = (list(needles(word)) for word in terms.words_in(typed))
    return _all_of(Word(term, field) for term in found if term)


def phrase(typed: str, field: Field = Field.ANY, *, start: bool = False) -> Query:
    """The words side by side; with `start`, at the start of a title or name."""
    typed = without_label(half_width(typed)).strip()
    terms.require_within_limits([typed])
    if not fold(typed):
        return NOTHING
    if field in CODE_FIELDS:
        return Word(terms.code_needles(typed), field)
    found = terms.needles(typed) if field is Field.ANY else list(terms.text_needles(typed))
    if start:
        found = [each._replace(substring="\n" + each.substring.lstrip("\n")) for each in found]
    return Word(found, field)


def exactly(typed: str, field: Field = Field.ANY) -> Query:
    """A whole title, name, subject or number. Script, case and punctuation still do not count."""
    begun = phrase(typed, field, start=True)
    if not isinstance(begun, Word):
        return begun
    whole = (each for each in begun.needles if each.column != "initials")
    return Word([each._replace(substring=each.substring + "\n") for each in whole], field)


def _all_of(parts: Iterable[Word]) -> Query:
    return And(found) if (found := tuple(parts)) else NOTHING


def as_query(asked: Asked) -> Query:
    """A list of terms, as `terms.parse` gives it, must all match."""
    return asked if isinstance(asked, Query) else And(tuple(map(Word, asked)))


def words_of(query: Query, *, wanted_only: bool = False) -> Iterator[Word]:
    """With `wanted_only`, not those that a match must lack."""
    match query:
        case Word():
            yield query
        case Not(part) if not wanted_only:
            yield from words_of(part)
        case And(parts) | Or(parts):
            for part in parts:
                yield from words_of(part, wanted_only=wanted_only)


def terms_of(query: Query) -> list[Term]:
    """For showing which parts of a result matched."""
    return [word.needles for word in words_of(query, wanted_only=True)]
