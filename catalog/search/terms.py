"""How a record's words are made searchable, and how a typed word is looked for in them.

A term matches if it is a substring of one of four columns. The index holds short runs of those
columns and only narrows the candidates, so every database gives the same answers.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from operator import add
from typing import NamedTuple

from catalog.shelving.classes import is_class_number, tidy_class_number
from dossiers.chinese.lexicon import all_syllables
from dossiers.chinese.readings import UNKNOWN, Reading
from dossiers.chinese.text import fold, half_width, has_han

MOST_TERMS, LONGEST_TERM, MOST_SPELLINGS = 8, 60, 4

_CODE = re.compile(r"[A-Z]{1,2}[0-9-].*|[0-9][0-9X-]{5,}")
_NOT_IN_TOKEN = re.compile(r"[^0-9a-z]")


class Columns(NamedTuple):
    """Each has a line for each title, name, note or code."""

    codes: str  # Class, call, dossier, control and standard numbers.
    initials: str  # fsqs
    syllables: str  # " fo shan qiu se"
    text: str  # Folded: simplified, lower case, no marks.
    tokens: str


class Needle(NamedTuple):
    """One way that a term can match. The last of its `tokens` may be only the start of one.

    `completions`, if there are any, are all the tokens that it can be the start of.
    """

    column: str
    substring: str
    tokens: tuple[str, ...]
    is_prefix: bool
    completions: tuple[str, ...] = ()


Term = list[Needle]


def columns(readings: Iterable[Reading], notes: Iterable[str], codes: Iterable[str]) -> Columns:
    texts, spoken = list(notes), []
    for reading in readings:
        texts.append(reading.text)
        spoken.append(_spoken(reading))
    folded = [line for line in dict.fromkeys(map(fold, texts)) if line]
    initials = list(map(_initials, spoken))
    code_lines = [_code(code) for code in codes if code]

    tokens = set(map(_code_token, code_lines))
    for line in (*folded, *spoken):
        tokens.update(map(add, line, line[1:]), line[-1:])
    for line in initials:
        tokens.update([line[start : start + 3] for start in range(len(line))])
    return Columns(
        "".join(f"\n{code}" for code in code_lines),
        "\n".join(initials),
        "\n".join(map(_spaced, spoken)),
        "\n".join(folded),
        " ".join(sorted(tokens)),
    )


def _spoken(reading: Reading) -> list[str]:
    return [each for each in reading.syllables if each and each != UNKNOWN]


def _initials(syllables: Sequence[str]) -> str:
    return "".join([syllable[0] for syllable in syllables])


def _spaced(syllables: Sequence[str]) -> str:
    return " " + " ".join(syllables)


# One text's line in each column. Making only the lines asked for spares a page of results.
_LINE_OF: dict[str, Callable[[Reading], str]] = {
    "codes": lambda reading: "",
    "initials": lambda reading: _initials(_spoken(reading)),
    "syllables": lambda reading: _spaced(_spoken(reading)),
    "text": lambda reading: fold(reading.text),
}


def parse(query: str) -> list[Term]:
    """Every term must match. Spaced pinyin (`fo shan`) is one term."""
    words: list[str] = []
    for word in half_width(query).split():
        last = words[-1].split()[-1].lower() if words else ""
        if last in all_syllables() and word.lower() in _syllable_starts():
            words[-1] += f" {word}"
        else:
            words.append(word)
    terms = [list(_needles(word[:LONGEST_TERM])) for word in words[:MOST_TERMS]]
    return [term for term in terms if term]


def found_in(terms: Sequence[Term], reading: Reading, *others: Reading) -> int:
    """How many of the terms these texts match."""
    texts = (reading, *others)
    return sum(
        any(needle.substring in _LINE_OF[needle.column](text) for needle in term for text in texts)
        for term in terms
    )


def needs_readings(terms: Sequence[Term]) -> bool:
    return any(needle.column in ("initials", "syllables") for term in terms for needle in term)


def text_needle(folded: str) -> Needle:
    return _needle("text", folded, folded, size=2)


def _needles(word: str) -> Iterator[Needle]:
    folded = fold(word)
    if not folded:
        return
    if word.isupper() and word.isalpha() and is_class_number(word):
        yield _code_needle(word)  # A main class alone: as letters it would match nearly all.
        return
    yield text_needle(folded)
    if _CODE.fullmatch(word.upper()) and not has_han(word):
        class_number, slash, rest = word.partition("/")
        tidied = tidy_class_number(class_number)
        yield _code_needle(tidied + slash + rest if is_class_number(tidied) else word)
    if folded.isascii() and folded.isalpha():
        yield _needle("initials", folded, folded, size=3)
        spaced = re.sub("['’]", " ", word.lower().replace("ü", "v"))
        for syllables in _spellings(" ".join(map(fold, spaced.split())))[:MOST_SPELLINGS]:
            needle = _needle("syllables", " " + " ".join(syllables), syllables, size=2)
            yield needle._replace(is_prefix=True, completions=_completions(syllables))


def _completions(syllables: Sequence[str]) -> tuple[str, ...]:
    """`min g` runs together as `ming`, which as a prefix would gather all that follows 明."""
    if len(syllables) < 2 or "".join(syllables[-2:]) not in _syllable_starts():
        return ()
    whole, start = syllables[-2:]
    return tuple(sorted(whole + each for each in all_syllables() if each.startswith(start)))


def _needle(column: str, substring: str, symbols: Sequence[str], size: int) -> Needle:
    starts = range(max(1, len(symbols) - size + 1))
    tokens = tuple("".join(symbols[start : start + size]) for start in starts)
    return Needle(column, substring, tokens, is_prefix=len(symbols) < size)


def _code(typed: str) -> str:
    code = typed.upper()
    return code.replace("-", "") if code[0].isdigit() else code


def _code_token(code: str) -> str:
    return "0" + _NOT_IN_TOKEN.sub("", code.lower())[:LONGEST_TERM]


def _code_needle(typed: str) -> Needle:
    code = _code(typed)
    return Needle("codes", f"\n{code}", (_code_token(code),), is_prefix=True)


@cache
def _syllable_starts() -> frozenset[str]:
    return frozenset(each[:end] for each in all_syllables() for end in range(1, len(each) + 1))


def _spellings(letters: str) -> list[tuple[str, ...]]:
    """The ways to cut letters into syllables, fewest first; the last may be unfinished."""
    from_here: dict[int, list[tuple[str, ...]]] = {}
    for start in reversed(range(len(letters))):
        rest = letters[start:]
        ways: list[tuple[str, ...]] = [(rest,)] if rest in _syllable_starts() else []
        for end in range(start + 1, min(start + 7, len(letters))):
            syllable = letters[start:end]
            if syllable in all_syllables() and syllable not in ("m", "n", "ng", "hm", "hng"):
                following = from_here.get(end + (letters[end] == " "), [])
                ways += [(syllable, *way) for way in following]
        from_here[start] = sorted(ways, key=len)[:MOST_SPELLINGS]
    return from_here.get(0, [])
