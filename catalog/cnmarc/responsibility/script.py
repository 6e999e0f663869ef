"""Headings and roles are entered in simplified script (Book rules 三.1)."""

from dossiers.chinese.text import one_for_one, standard

# Simplifying merges each of these with another character, yet people bear them in either script.
_KEPT_IN_NAMES = frozenset("於昇陞徵氾谿崑崙脩寀鉅釐穀祕蒐後")


def is_traditional(text: str) -> bool:
    return any(
        own != simple and own not in _KEPT_IN_NAMES
        for own, simple in zip(standard(text), one_for_one(standard(text)), strict=True)
    )


def as_entered(name: str, statement: str) -> str:
    """於梨华 keeps her 於 in a statement that is otherwise simplified."""
    return one_for_one(standard(name)) if is_traditional(statement) else standard(name)


def merged_characters(name: str, statement: str) -> list[str]:
    """Those that `as_entered` changes, and perhaps should not."""
    return [each for each in name if each in _KEPT_IN_NAMES] if is_traditional(statement) else []
