"""What a check reports, and the fix that it may offer."""

from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple

from catalog.cnmarc.record import Field
from dossiers.base.phrases import Phrase


class Fix(NamedTuple):
    """Applied by `marc.replacing(before, after)`."""

    label: Phrase
    before: Field | None
    after: Field | None


class Finding(NamedTuple):
    code: str
    level: Literal["error", "warning"]
    tag: str
    message: Phrase
    source: Phrase
    fix: Fix | None = None


ByTag = dict[str, list[Field]]
FieldCheck = Callable[[Field], Iterable[Finding]]


def error(code: str, tag: str, message: Phrase, source: Phrase, fix: Fix | None = None) -> Finding:
    return Finding(code, "error", tag, message, source, fix)


def warning(
    code: str, tag: str, message: Phrase, source: Phrase, fix: Fix | None = None
) -> Finding:
    return Finding(code, "warning", tag, message, source, fix)


def shown(coded: str) -> str:
    return coded.replace(" ", "#")


def rewrite(field: Field, code: str, old: str, new: str) -> Fix:
    subfields = [(code, new) if pair == (code, old) else pair for pair in field.subfields]
    label = Phrase("Change to %(value)s", value=new)
    return Fix(label, field, field.with_subfields(subfields))


def recode(field: Field, start: int, codes: str) -> Fix:
    """Overwrite part of a coded $a."""
    old = field.first("a")
    fix = rewrite(field, "a", old, old[:start] + codes + old[start + len(codes) :])
    return fix._replace(label=Phrase("Change to %(value)s", value=shown(codes)))


def set_indicators(field: Field, indicators: str) -> Fix:
    label = Phrase("Set the indicators to %(value)s", value=shown(indicators))
    return Fix(label, field, field._replace(indicators=indicators))


def remove_subfield(field: Field, code: str, value: str) -> Fix:
    kept = [pair for pair in field.subfields if pair != (code, value)]
    label = Phrase("Remove this $%(code)s", code=code)
    return Fix(label, field, field.with_subfields(kept) if kept else None)


def remove_field(field: Field) -> Fix:
    return Fix(Phrase("Remove this %(tag)s field", tag=field.tag), field, None)


def add_field(field: Field) -> Fix:
    return Fix(Phrase("Add the %(tag)s field", tag=field.tag), None, field)
