"""What is guessed in a description: its date, its headings and the code of its place."""

from collections.abc import Iterable
from typing import NamedTuple

from catalog.cnmarc.assembly import HouseStyle
from catalog.cnmarc.dates import parse_date
from catalog.cnmarc.draft import Draft
from catalog.cnmarc.editing import typed_statement
from catalog.cnmarc.regions import region_of
from catalog.cnmarc.responsibility import propose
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
    if date := parse_date(typed):
        return Guess(date.statement)
    return Guess(typed, Phrase("“%(typed)s” cannot be read as a date.", typed=typed))


def statement_guess(typed: str) -> Guess:
    """The value lists the headings."""
    return Guess("；".join(f"{name.tag} {name.text}" for name in propose(typed).names))


def place_guess(typed: str, style: HouseStyle) -> Guess:
    """The value is the place as typed."""
    if not typed or region_of(typed):
        return Guess(typed)
    return Guess(typed, Phrase("“%(typed)s” is not a place that Juanzong knows.", typed=typed))


def draft_guesses(draft: Draft, style: HouseStyle) -> list[FieldGuess]:
    """Those that are open: what is sure, or was settled by hand, is left out."""
    date, place = draft.marc.first("210", "d"), draft.marc.first("210", "a")
    statement = typed_statement(draft)
    found = [
        FieldGuess("statement", "200", statement, statement_guess(statement)),
        FieldGuess("place", "210", place, place_guess(place, style)),
        FieldGuess("date", "210", date, date_guess(date)),
    ]
    return [each for each in found if not each.guess.is_sure]


def date_from_items(dates: Iterable[str]) -> Guess:
    """What to type as the dossier's date, from each item's. Empty if none of them has one."""
    read = filter(None, map(parse_date, dates))
    years = sorted({date.coded[1:5] for date in read if date.coded[0] != "u"})
    return Guess("-".join(dict.fromkeys(years[:1] + years[-1:])))
