"""What the index can vouch for by itself. Reading each row of a common word takes far longer."""

from collections.abc import Iterator

from catalog.search import index
from catalog.search.columns import spaced
from catalog.search.query import NOTHING, And, Field, Query, Word
from catalog.search.terms import Needle, syllable_starts
from dossiers.chinese.lexicon import all_syllables

TEXT_TOKEN, INITIALS_TOKEN = 2, 3  # Their lengths.


def by_certainty(query: Query) -> tuple[Query, Query]:
    """Two queries that together find the same: all the candidates of the first are matches."""
    if index.is_exact(query):
        return query, NOTHING
    if isinstance(query, And) and len(query.parts) == 1:
        return by_certainty(query.parts[0])
    if isinstance(query, Word) and query.field is Field.ANY and query.needles:
        letters = query.needles[0].substring
        wanted = {(needle.column, needle.substring) for needle in query.needles}
        if letters.isascii() and letters.isalpha() and wanted.issuperset(_sources(letters)):
            others = [needle for needle in query.needles if needle.tokens != (letters,)]
            any_token = Needle("syllables", letters, (letters,), is_prefix=True)
            return Word([any_token]), Word(others) if others else NOTHING
    return NOTHING, query


def _sources(letters: str) -> Iterator[tuple[str, str]]:
    """Every way in which a row can have a token that begins with these letters."""
    if len(letters) <= TEXT_TOKEN:
        yield "text", letters
    if len(letters) <= INITIALS_TOKEN:
        yield "initials", letters
    for cut in range(len(letters)):
        first, rest = letters[:cut], letters[cut:]
        if (not first or first in all_syllables()) and rest in syllable_starts():
            yield "syllables", spaced([first, rest] if first else [rest])
