"""Checks a record against the standards. docs/checks.md lists what each code means."""

from functools import lru_cache

from catalog.cnmarc.checks import (
    agreement,
    coded,
    description,
    dossier_rules,
    isbn,
    names,
    pinyin,
    shelving,
    structure,
    titles,
    widths,
)
from catalog.cnmarc.checks.findings import ByTag, FieldCheck, Finding, Fix
from catalog.cnmarc.record import Field, Marc

__all__ = ["Finding", "Fix", "check"]

_FIELD_CHECKS: dict[str, list[FieldCheck]] = {}
for _topic in (coded, isbn, description, titles, names, shelving, widths):
    for _tag, _check in _topic.FIELD_CHECKS:
        _FIELD_CHECKS.setdefault(_tag, []).append(_check)

# Across a batch these fields take few values, so their findings are remembered.
_RECURRING = frozenset(
    {"101", "102", "105", "106", "205", "210", "215", "225", "461", "601", "606", "690", "801"}
)


def check(marc: Marc, *, dossier: bool = False) -> list[Finding]:
    """Errors first, each level in field order. `dossier` adds the loose-materials standard."""
    by_tag: ByTag = {}
    findings = list(coded.leader(marc.leader))
    size = 0
    for field in marc.fields:
        tag = field.tag
        if tag in by_tag:
            by_tag[tag].append(field)
        else:
            by_tag[tag] = [field]
        found, length = _recurring(field, dossier) if tag in _RECURRING else _alone(field, dossier)
        findings += found
        size += length

    findings += structure.record(by_tag, size, len(marc.fields), dossier, marc.leader)
    findings += agreement.record(by_tag, dossier)
    findings += titles.record(by_tag)
    findings += names.record(by_tag, dossier)
    findings += pinyin.record(by_tag)
    findings += shelving.record(marc, by_tag, dossier)
    # A dossier's titles and notes are copied as they stand, whatever marks they hold.
    findings += dossier_rules.record(by_tag) if dossier else widths.transcribed(by_tag)
    findings.sort(key=lambda found: (found.level != "error", found.tag != "LDR", found.tag))
    return findings


def _alone(field: Field, dossier: bool) -> tuple[list[Finding], int]:
    """What can be said of a field without the rest of the record, and its length in bytes."""
    findings, length = structure.examine(field, dossier)
    for field_check in _FIELD_CHECKS.get(field.tag, ()):
        findings += field_check(field)
    return findings, length


_recurring = lru_cache(maxsize=8192)(_alone)
