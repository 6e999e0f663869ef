"""What a typed date comes to."""

from typing import NamedTuple

from dossiers.base.phrases import Phrase


class PublicationDate(NamedTuple):
    """210$d, and 100$a/8-16."""

    statement: str
    coded: str

    @property
    def years(self) -> list[int]:
        return [int(year) for year in (self.coded[1:5], self.coded[5:]) if "0" < year < "9999"]


class ReadDate(NamedTuple):
    """With no `date` it could not be read. Each alternative can be typed in its place."""

    date: PublicationDate | None
    doubt: Phrase | None = None
    alternatives: tuple[str, ...] = ()


def single(statement: object, year: int) -> ReadDate:
    return ReadDate(PublicationDate(str(statement), f"d{year}    "))


def running(statement: str, first: int, last: int) -> ReadDate:
    """Issued from the first year to the last."""
    return ReadDate(PublicationDate(statement, f"g{first}{last}"))


def between(statement: str, first: int, last: int) -> ReadDate:
    """Issued at some time in these years."""
    return ReadDate(PublicationDate(statement, f"f{first}{last}"))


def guessed(read: ReadDate, doubt: Phrase, *others: object) -> ReadDate:
    """The statement leads the alternatives, since typing it is how to say that it is right."""
    own = [read.date.statement] if read.date else []
    return ReadDate(read.date, doubt, tuple(dict.fromkeys([*own, *map(str, others)])))
