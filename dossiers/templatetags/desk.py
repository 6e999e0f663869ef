"""Tags and filters that every template has."""

import re
from collections.abc import Collection, Iterator
from datetime import datetime
from typing import Any, NamedTuple

from django import template
from django.utils import timezone

from dossiers.chinese.lexicon import readings_of
from dossiers.chinese.readings import UNKNOWN, Reading
from dossiers.chinese.text import half_width
from dossiers.models import Dossier

register = template.Library()

_BESIDE_MARKS = re.compile(r" (?=[^\w\s])|(?<=[^\w\s]) ")


class Run(NamedTuple):
    """Settled text, or one character with the readings on offer."""

    shown: str
    position: int = -1
    character: str = ""
    options: tuple[str, ...] = ()
    is_unknown: bool = False
    would_move: bool = False


def _narrow(character: str) -> str:
    return half_width(character) if character.isalnum() else character


@register.filter
def spelled(reading: Reading) -> str:
    """Pinyin for the screen: `di 10 qi`, where `$9` has `di10qi`."""
    pieces = (
        f" {syllable} " if syllable not in ("", UNKNOWN) else _narrow(character)
        for character, syllable in reading.pairs()
    )
    return _BESIDE_MARKS.sub("", " ".join("".join(pieces).split()))


@register.filter
def runs(reading: Reading, moving: Collection[int] = ()) -> Iterator[Run]:
    """A reading cut at each doubt."""
    start = 0
    for at, (character, syllable) in enumerate(reading.pairs()):
        if at in reading.doubts or syllable == UNKNOWN:
            yield Run(spelled(Reading(reading.text[start:at], reading.syllables[start:at], {})))
            options = reading.doubts.get(at, ())
            yield Run(syllable, at, character, options, syllable == UNKNOWN, at in moving)
            start = at + 1
    yield Run(spelled(Reading(reading.text[start:], reading.syllables[start:], {})))


def _on_offer(character: str, syllable: str, likely: tuple[str, ...]) -> tuple[str, ...]:
    options = dict.fromkeys([*likely, *readings_of(character), syllable])
    return tuple(option for option in options if option != UNKNOWN)


@register.filter
def characters(reading: Reading) -> list[Run]:
    """Each Chinese character with all its readings. `would_move` marks the doubtful."""
    return [
        Run(
            syllable,
            at,
            character,
            _on_offer(character, syllable, reading.doubts.get(at, ())),
            syllable == UNKNOWN,
            at in reading.doubts,
        )
        for at, (character, syllable) in enumerate(reading.pairs())
        if syllable
    ]


@register.simple_tag(takes_context=True)
def position_in_hand(context: Any, reading: Reading) -> int:
    """The character that was clicked or refused; else the first with no reading."""
    request = context["request"]
    asked = (request.POST if context.get("problem") else request.GET).get("position", "")
    if asked.isdecimal() and len(asked) < 5:
        return int(asked)
    return reading.syllables.index(UNKNOWN) if reading.unknown else -1


@register.filter
def outbox_name(dossier: Dossier) -> str:
    """Not the number alone, which a restored or new installation may give to another dossier."""
    return f"{dossier.number} {dossier.opened_at.timestamp():.0f}"


@register.filter
def when(moment: datetime | None) -> str:
    return f"{timezone.localtime(moment):%Y-%m-%d %H:%M}" if moment else ""


@register.filter
def day(moment: datetime | None) -> str:
    return when(moment)[:10]


@register.simple_tag(takes_context=True)
def nav_state(context: Any, *prefixes: str) -> str:
    path = context["request"].path
    return "page" if path in prefixes or path.startswith(tuple(set(prefixes) - {"/"})) else "false"
