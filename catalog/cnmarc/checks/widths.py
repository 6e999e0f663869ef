"""Full-width and half-width digits and marks."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from catalog.cnmarc.checks.findings import ByTag, FieldCheck, Finding, rewrite, warning
from catalog.cnmarc.checks.sources import writing_rules
from catalog.cnmarc.dictionary import FIELDS
from catalog.cnmarc.record import Field
from dossiers.base.phrases import Phrase
from dossiers.chinese.text import half_width


class _Habit(NamedTuple):
    """A wrong way of writing, and how to put right what `pattern` matches."""

    code: str
    pattern: re.Pattern[str]
    correct: Callable[[str], str]
    message: Callable[[str], Phrase]
    clause: str


def _narrow(pattern: str) -> _Habit:
    return _Habit(
        "marks-half-width",
        re.compile(pattern),
        half_width,
        lambda code: Phrase("The punctuation in $%(code)s should be half-width here.", code=code),
        "5",
    )


_HAN = "[\u3400-\u9fff]"
_WIDE = str.maketrans(",;", "，；", " ")
_DIGITS = _Habit(
    "digits-half-width",
    re.compile("[０-９]+"),
    half_width,
    lambda code: Phrase("Write the digits in $%(code)s half-width.", code=code),
    "3",
)
_MARKS = _narrow("[，；：．（）［］]")
# Only the brackets around a dynasty, country or original name: not those inside a body's name.
_NAME_BRACKETS = _narrow("(?:^|(?<=[，；]))（[^（）]{1,8}）|（[A-Za-z][^（）]*）|[［］]")
_CHINESE_MARKS = _Habit(
    "marks-full-width",
    re.compile(f"[,;](?<={_HAN}.) ?(?={_HAN}|\\({_HAN})"),
    lambda marks: marks.translate(_WIDE),
    lambda code: Phrase(
        "Between Chinese words in $%(code)s, use full-width commas and semicolons.", code=code
    ),
    "5",
)
_TITLE_SPACES = _Habit(
    "title-spacing",
    re.compile(f" (?:(?<={_HAN} )(?=[0-9A-Za-z])|(?<=[0-9A-Za-z] )(?={_HAN}))"),
    str.strip,
    lambda code: Phrase(
        "In $%(code)s, leave no space between Chinese characters and letters or digits.", code=code
    ),
    "6",
)

_STATEMENT = (_NAME_BRACKETS, _CHINESE_MARKS)
_HABITS: dict[str, dict[str, tuple[_Habit, ...]]] = {
    "010": {"d": (_DIGITS, _MARKS)},
    "200": {"f": _STATEMENT, "g": _STATEMENT},
    "205": {"a": (_DIGITS,)},
    "210": {"d": (_DIGITS,), "h": (_DIGITS,)},
    "215": {"a": (_DIGITS, _MARKS), "c": (_CHINESE_MARKS,), "e": (_DIGITS, _narrow("[；（）]"))},
    "225": {"v": (_DIGITS, _MARKS)},
    **{tag: dict.fromkeys("abcdefjxyz", (_MARKS,)) for tag in FIELDS if "600" <= tag <= "610"},
}
_TRANSCRIBED = {
    "200": _TITLE_SPACES,
    "300": _CHINESE_MARKS,
    "304": _CHINESE_MARKS,
    "330": _CHINESE_MARKS,
}


def transcribed(by_tag: ByTag) -> Iterator[Finding]:
    """Titles and notes, which only the Book rules regulate."""
    for tag, habit in _TRANSCRIBED.items():
        for field in by_tag.get(tag, ()):
            value = field.first("a")
            if habit.pattern.search(value):
                yield _finding(habit, field, "a", value)


def _marks(field: Field) -> Iterator[Finding]:
    habits = _HABITS[field.tag]
    for code, value in field.subfields:
        if code in habits and not value.isascii():
            for habit in habits[code]:
                if habit.pattern.search(value):
                    yield _finding(habit, field, code, value)


def _finding(habit: _Habit, field: Field, code: str, value: str) -> Finding:
    corrected = habit.pattern.sub(lambda found: habit.correct(found[0]), value)
    fix = rewrite(field, code, value, corrected)
    if len(corrected) > 30:
        fix = fix._replace(label=Phrase("Correct the marks and spaces"))
    return warning(habit.code, field.tag, habit.message(code), writing_rules(habit.clause), fix)


FIELD_CHECKS: list[tuple[str, FieldCheck]] = [(tag, _marks) for tag in _HABITS]
