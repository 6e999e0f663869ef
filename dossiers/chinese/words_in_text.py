"""The readings that known words give the characters of a text."""

from collections import defaultdict

from dossiers.chinese.lexicon import Word, words_by_start

Found = list[tuple[int, Word]]  # Each word with where it starts, in that order.


def readings_from_words(plain: str) -> dict[int, list[str]]:
    """By position, the likeliest first. More than one reading is a doubt."""
    index = words_by_start()
    starts = index.starts
    found = [
        (start, word)
        for start in range(len(plain) - 1)
        if (pair := plain[start : start + 2]) in starts
        for word in index[pair]
        if plain.startswith(word.text, start)
    ]
    if not found:
        return {}
    agreed: dict[int, str] = {}
    for start, word in found:
        for position, syllable in enumerate(word.syllables, start):
            if agreed.setdefault(position, syllable) != syllable:
                return _from_best_cuts(found, len(plain))
    return {position: syllable.split("|") for position, syllable in agreed.items()}


def _weight(word: Word) -> int:
    """A long word outweighs the short ones in it, and two words outweigh one across their join."""
    return 2 * len(word.text) - 1


def _from_best_cuts(found: Found, length: int) -> dict[int, list[str]]:
    """For words that overlap and disagree: 银行长期 has one best cut, and 市长堤 two."""
    ending, starting = defaultdict(list), defaultdict(list)
    for start, word in found:
        ending[start + len(word.text)].append(word)
        starting[start].append(word)
    before, after = [0] * (length + 1), [0] * (length + 1)
    for end in range(1, length + 1):
        with_word = (before[end - len(word.text)] + _weight(word) for word in ending[end])
        before[end] = max([before[end - 1], *with_word])
    for start in reversed(range(length)):
        with_word = (after[start + len(word.text)] + _weight(word) for word in starting[start])
        after[start] = max([after[start + 1], *with_word])

    offers = defaultdict(list)
    for start, word in found:
        cut = before[start] + _weight(word) + after[start + len(word.text)]
        for position, syllable in enumerate(word.syllables, start):
            offers[position].append((cut, word.rank, start, syllable))
    readings = {}
    for position, offered in offers.items():
        offered.sort(reverse=True)
        close = [syllable for cut, _, _, syllable in offered if cut == offered[0][0]]
        readings[position] = list(dict.fromkeys("|".join(close).split("|")))
    return readings
