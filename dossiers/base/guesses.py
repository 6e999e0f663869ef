"""An answer that may be wrong, with the reason to doubt it and the other answers."""

from typing import NamedTuple

from dossiers.base.phrases import Phrase


class Guess(NamedTuple):
    """With no `doubt` the value is sure. Each alternative can be typed in its place.

    The template `_guess.html` shows one beside its value.
    """

    value: str
    doubt: Phrase | None = None
    alternatives: tuple[str, ...] = ()

    @property
    def is_sure(self) -> bool:
        return self.doubt is None


def warning(guess: Guess) -> Phrase | None:
    """A guess as a warning on its row or field."""
    if guess.doubt is None or not guess.alternatives:
        return guess.doubt
    others = "、".join(guess.alternatives)
    return Phrase("%(doubt)s Also possible: %(others)s", doubt=guess.doubt, others=others)
