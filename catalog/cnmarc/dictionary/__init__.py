"""CNMARC's fields and coded positions as data, for the checks and the field editor."""

from catalog.cnmarc.dictionary import coded, description, local, names, notes, subjects, titles
from catalog.cnmarc.dictionary.languages import LANGUAGES
from catalog.cnmarc.dictionary.positions import POSITIONS
from catalog.cnmarc.dictionary.rules import FieldRule, IndicatorRule, Position, SubfieldRule

__all__ = [
    "FIELDS",
    "LANGUAGES",
    "POSITIONS",
    "FieldRule",
    "IndicatorRule",
    "Position",
    "SubfieldRule",
]

FIELDS: dict[str, FieldRule] = {
    rule.tag: rule
    for block in (coded, description, notes, titles, subjects, names, local)
    for rule in block.RULES
}
