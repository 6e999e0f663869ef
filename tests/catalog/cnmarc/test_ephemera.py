"""Dates, places, statements and titles as ephemera print them. All are invented and model-labelled.

Nothing may be silently wrong, nearly all must be right, and what is right is seldom warned of.
"""

from pathlib import Path

import pytest

from catalog.cnmarc.dates import read_date
from catalog.cnmarc.guesses import statement_guess
from catalog.cnmarc.regions import locate
from catalog.cnmarc.responsibility import propose
from dossiers.chinese.readings import read


def date(typed, coded):
    found = read_date(typed)
    return bool(found.date) and found.date.coded.strip() == coded, found.doubt


def place(typed, country, region=""):
    found = locate(typed, "440000")
    expected = [] if country == "?" else [(country, region and f"{region}0000")]
    return [each[:2] for each in found.places] == expected, found.doubt


def statement(typed, headings):
    names = [f"{n.tag} {n.text} {'+'.join(n.roles)}".strip() for n in propose(typed).names]
    return ("|".join(names) or "-") == headings, statement_guess(typed).doubt


def reading(title, pinyin):
    found = read(title)
    return found.pinyin == pinyin, found.doubts


@pytest.mark.parametrize("judge", [date, place, statement, reading])
def test_nothing_is_silently_wrong(judge):
    table = Path(__file__).parent / "ephemera" / f"{judge.__name__}s.tsv"
    rows = [line.split("\t") for line in table.read_text("utf-8").splitlines()[1:]]
    results = {row[0]: judge(*row) for row in rows}
    wrong = {typed: bool(doubt) for typed, (right, doubt) in results.items() if not right}
    doubted = [typed for typed, (right, doubt) in results.items() if right and doubt]
    assert [typed for typed, warned in wrong.items() if not warned] == []
    assert len(wrong) <= 0.03 * len(rows), wrong
    assert len(doubted) <= 0.15 * len(rows), doubted
