"""The ways in which one typed word can match.

A term matches if it is a substring of one of four columns. The index holds short runs of those
columns and only narrows the candidates, so every database gives the same answers.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from catalog.cnmarc.standard_numbers import isbn_forms, without_label
from catalog.search.columns import Columns as Columns
from catalog.search.columns import code_line, code_token, initials_of, spaced, ways_to_say
from catalog.search.columns import columns as columns
from catalog.shelving.classes import is_class_number, tidy_class_number
from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal
from dossiers.chinese.lexicon import all_syllables
from dossiers.chinese.readings import Reading
from dossiers.chinese.text import fold, half_width, has_han

MOST_TERMS, LONGEST_TERM, MOST_SPELLINGS = 32, 300, 4
MOST_TOKENS = 24  # More would narrow the candidates no further.

_CODE = re.compile(r"[0-9][0-9X-]{5,}|.*[A-Z].*[0-9].*|[A-Z]{1,2}-.*|.+/.*|[0-9]+[.·-][0-9].*")


class QueryTooLong(Refusal):
    pass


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


def parse(query: str) -> list[Term]:
    """Every term must match. A query past the limits is refused, never cut short."""
    return [term for word in words_in(query) if (term := needles(word))]


def words_in(query: str) -> list[str]:
    """Spaced pinyin (`fo shan`) is one word, and so is `ISBN 7 5360 0001 4`."""
    words: list[str] = []
    for word in without_label(half_width(query)).split():
        last = words[-1].rpartition(" ")[2].lower() if words else ""
        if last in all_syllables() and word.lower() in syllable_starts():
            words[-1] += f" {word}"
        else:
            words.append(word)
    require_within_limits(words)
    return words


def require_within_limits(words: Sequence[str]) -> None:
    if len(words) > MOST_TERMS:
        message = Phrase("Search for at most %(most)s words at once.", most=MOST_TERMS)
        raise QueryTooLong(message, field="q")
    if any(len(word) > LONGEST_TERM for word in words):
        message = Phrase("A word to find can have at most %(most)s characters.", most=LONGEST_TERM)
        raise QueryTooLong(message, field="q")


def found_in(terms: Sequence[Term], reading: Reading, *others: Reading) -> int:
    """How many of the terms these texts match."""
    texts = (reading, *others)
    spoken = [way for text in texts for way in ways_to_say(text)] if needs_readings(terms) else []
    lines = {
        "codes": "",
        "initials": "\n".join(["", *map(initials_of, spoken), ""]),
        "syllables": "\n".join(["", *map(spaced, spoken), ""]),
        "text": "\n".join(["", *[fold(text.text) for text in texts], ""]),
    }
    return sum(any(each.substring in lines[each.column] for each in term) for term in terms)


def needs_readings(terms: Sequence[Term]) -> bool:
    return any(needle.column in ("initials", "syllables") for term in terms for needle in term)


def needles(word: str) -> Term:
    if word.isupper() and word.isalpha() and is_class_number(word):
        return code_needles(word)  # A main class alone: as letters it would match nearly all.
    is_code = _CODE.fullmatch(word.upper()) and (word[0].isascii() or "/" in word)
    return [*text_needles(word), *(code_needles(word) if is_code else ())]


def text_needle(folded: str) -> Needle:
    return _needle("text", folded, folded, size=2)


def text_needles(word: str) -> Iterator[Needle]:
    if not (folded := fold(word)):
        return
    yield text_needle(folded)
    if folded.isascii() and folded.isalpha():
        yield _needle("initials", folded, folded, size=3)
        for syllables in spellings(word):
            needle = _needle("syllables", spaced(syllables), syllables, size=2)
            if len(syllables) <= MOST_TOKENS:
                needle = needle._replace(is_prefix=True, completions=_completions(syllables))
            yield needle


def code_needles(word: str) -> Term:
    """A code is found by its start. A whole ISBN also finds its other length."""
    class_number, slash, rest = word.partition("/")
    tidied = class_number if has_han(class_number) else tidy_class_number(class_number)
    forms = [word, *isbn_forms(word), *([tidied + slash + rest] if is_class_number(tidied) else ())]
    return [
        Needle("codes", f"\n{code}", (code_token(code),), is_prefix=True)
        for code in dict.fromkeys(map(code_line, forms))
        if code
    ]


def _completions(syllables: Sequence[str]) -> tuple[str, ...]:
    """`min g` runs together as `ming`, which as a prefix would gather all that follows 明."""
    if len(syllables) < 2 or "".join(syllables[-2:]) not in syllable_starts():
        return ()
    whole, start = syllables[-2:]
    return tuple(sorted(whole + each for each in all_syllables() if each.startswith(start)))


def _needle(column: str, substring: str, symbols: Sequence[str], size: int) -> Needle:
    starts = range(min(max(1, len(symbols) - size + 1), MOST_TOKENS - 1))
    tokens = tuple("".join(symbols[start : start + size]) for start in starts)
    return Needle(column, substring, tokens, is_prefix=len(symbols) < size)


@cache
def syllable_starts() -> frozenset[str]:
    return frozenset(each[:end] for each in all_syllables() for end in range(1, len(each) + 1))


def spellings(pinyin: str) -> list[tuple[str, ...]]:
    """The ways to cut pinyin into syllables, fewest first; the last may be unfinished."""
    pieces = re.sub("['’]", " ", pinyin.lower().replace("ü", "v")).split()
    letters = " ".join(filter(None, map(fold, pieces)))
    from_here: dict[int, list[tuple[str, ...]]] = {}
    for start in reversed(range(len(letters))):
        rest = letters[start:]
        ways: list[tuple[str, ...]] = [(rest,)] if rest in syllable_starts() else []
        for end in range(start + 1, min(start + 7, len(letters))):
            syllable = letters[start:end]
            if syllable in all_syllables() and syllable not in ("m", "n", "ng", "hm", "hng"):
                following = from_here.get(end + (letters[end] == " "), [])
                ways += [(syllable, *way) for way in following]
        from_here[start] = sorted(ways, key=len)[:MOST_SPELLINGS]
    return from_here.get(0, [])
