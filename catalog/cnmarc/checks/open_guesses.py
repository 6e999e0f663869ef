"""A dossier's open guesses, as warnings among its record's findings."""

from collections.abc import Iterable

from catalog.cnmarc.checks.findings import Finding
from catalog.cnmarc.checks.sources import book_rules, pinyin_rules
from catalog.cnmarc.guesses import FieldGuess
from dossiers.base.guesses import warning
from dossiers.chinese.doubts import reading_guesses
from dossiers.chinese.readings import Reading

_CLAUSES = {"date": ("210", "3"), "place": ("102", "1"), "statement": ("7XX", "3")}


def with_guesses(
    findings: list[Finding], guesses: Iterable[FieldGuess], readings: Iterable[tuple[str, Reading]]
) -> list[Finding]:
    """The guess at a date says all that the check for an unreadable one does, and more."""
    found = [each for each in findings if each.code != "date-unreadable"]
    for about, tag, _, guess in guesses:
        if message := warning(guess):
            source = book_rules(*_CLAUSES[about])
            found.append(Finding(f"guess-{about}", "warning", tag, message, source))
    for tag, reading in readings:
        for message in filter(None, map(warning, reading_guesses(reading))):
            found.append(Finding("guess-reading", "warning", tag, message, pinyin_rules("2")))
    return sorted(found, key=lambda each: (each.level != "error", each.tag != "LDR", each.tag))
