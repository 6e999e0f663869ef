"""The shapes that the dictionary's entries take."""

from typing import NamedTuple

from dossiers.base.phrases import Phrase


class IndicatorRule(NamedTuple):
    name: Phrase
    values: dict[str, Phrase]


class SubfieldRule(NamedTuple):
    name: Phrase
    required: bool = False
    repeatable: bool = False


UNDEFINED = IndicatorRule(Phrase("Undefined indicator"), {" ": Phrase("Left blank")})


class FieldRule(NamedTuple):
    """A control field has no indicators and no subfields. Subfields are in their usual order."""

    tag: str
    name: Phrase
    help: Phrase
    required: bool
    repeatable: bool
    indicators: tuple[IndicatorRule, ...]
    subfields: dict[str, SubfieldRule]


class Position(NamedTuple):
    """A span of a coded value. With no `codes` it is free text or `computed`.

    Where `slots` is over one, that many one-character codes share the span, padded with blanks.
    """

    start: int
    length: int
    name: Phrase
    codes: dict[str, Phrase]
    slots: int = 1
    computed: bool = False


def data_field(
    tag: str,
    name: Phrase,
    help: Phrase,
    subfields: dict[str, SubfieldRule],
    *,
    first: IndicatorRule = UNDEFINED,
    second: IndicatorRule = UNDEFINED,
    required: bool = False,
    repeatable: bool = True,
) -> FieldRule:
    return FieldRule(tag, name, help, required, repeatable, (first, second), subfields)


def once(name: Phrase, *, required: bool = False) -> SubfieldRule:
    return SubfieldRule(name, required, repeatable=False)


def many(name: Phrase, *, required: bool = False) -> SubfieldRule:
    return SubfieldRule(name, required, repeatable=True)


PINYIN = once(Phrase("Pinyin of $a"))
AUTHORITY = once(Phrase("Authority record number"))
