"""What is guessed in a description: its date, its headings and the code of its place."""

from collections.abc import Iterable, Sequence
from functools import reduce
from typing import NamedTuple

from catalog.cnmarc import editing
from catalog.cnmarc.assembly import HouseStyle
from catalog.cnmarc.dates import UNKNOWN_DATE, read_date
from catalog.cnmarc.draft import Draft
from catalog.cnmarc.record import NAME_TAGS
from catalog.cnmarc.regions import locate
from catalog.cnmarc.responsibility import propose
from catalog.cnmarc.responsibility.doubts import doubts
from dossiers.base.guesses import Guess
from dossiers.base.phrases import Phrase


class FieldGuess(NamedTuple):
    """`about` is "date", "place" or "statement": the box in which it was `typed`."""

    about: str
    tag: str
    typed: str
    guess: Guess


def date_guess(typed: str) -> Guess:
    """The value is 210$d."""
    date, doubt, alternatives = read_date(typed)
    return Guess(date.statement if date else typed, doubt, alternatives)


def statement_guess(typed: str, publisher: str = "") -> Guess:
    """The value lists the headings."""
    names = propose(typed, publisher=publisher).names
    return _together(
        "；".join(f"{name.tag} {name.text}" for name in names), doubts(typed, publisher)
    )


def _together(value: str, guesses: Sequence[Guess]) -> Guess:
    reasons = [guess.doubt for guess in guesses if guess.doubt]
    if not reasons:
        return Guess(value)
    doubt = reduce(lambda one, next_: Phrase("%(one)s %(next)s", one=one, next=next_), reasons)
    return Guess(value, doubt, tuple(other for guess in guesses for other in guess.alternatives))


def place_guess(typed: str, style: HouseStyle) -> Guess:
    """The value is the place as typed: it is 102 that is guessed."""
    _, doubt, alternatives = locate(typed, style.region)
    return Guess(typed, doubt, alternatives)


def draft_guesses(draft: Draft, style: HouseStyle) -> list[FieldGuess]:
    """Those that are open: what is sure, or was settled by hand, is left out."""
    marc, statement = draft.marc, editing.typed_statement(draft)
    found = []
    guess = statement_guess(statement, editing.publisher_in(marc))
    if not guess.is_sure and _stands_as_proposed(draft):
        found.append(FieldGuess("statement", "200", statement, guess))
    for place in () if marc.get("102") else marc.values("210", "a"):
        found.append(FieldGuess("place", "210", place, place_guess(place, style)))
    date = marc.first("210", "d")
    found.append(FieldGuess("date", "210", date, date_guess(date)))
    return [each for each in found if not each.guess.is_sure]


def _stands_as_proposed(draft: Draft) -> bool:
    proposed = {name.field() for name in editing.proposal_of(draft).names}
    return proposed == set(draft.marc.all(*NAME_TAGS))


def date_from_items(dates: Iterable[str]) -> Guess:
    """What to type as the dossier's date, from each item's. Empty if none of them has one."""
    read = [read_date(typed) for typed in dates]
    dated = [each.date for each in read if each.date and each.date.statement != UNKNOWN_DATE]
    if not dated:
        return Guess("")
    statements = {date.statement for date in dated}
    first = min(dated, key=lambda date: date.years[0])
    last = max(dated, key=lambda date: date.years[-1])
    start, end = first.years[0], last.years[-1]
    if len(statements) == 1:
        value = statements.pop()
    elif start == end:
        value = str(start)
    else:
        unsure = ["?" * (date.coded[0] == "f" or "?" in date.statement) for date in (first, last)]
        value = f"[{start}{unsure[0]}-{end}{unsure[1]}]" if any(unsure) else f"{start}-{end}"
    if doubtful := sum(each.doubt is not None for each in read):
        doubt = Phrase(
            "The date %(date)s is drawn from the items, %(count)s of which have a doubtful date.",
            date=value,
            count=doubtful,
        )
        return Guess(value, doubt)
    if undated := len(read) - len(dated):
        doubt = Phrase(
            "The date %(date)s is drawn from the items, %(count)s of which have no date.",
            date=value,
            count=undated,
        )
        return Guess(value, doubt)
    return Guess(value)
