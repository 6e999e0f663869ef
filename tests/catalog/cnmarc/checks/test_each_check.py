import re
from pathlib import Path

import pytest

from catalog.cnmarc.checks import check
from tests.catalog.cnmarc.checks.cases import CASES

ROOT = Path(__file__).parents[4]


def each(cases):
    return pytest.mark.parametrize("case", cases, ids=lambda case: case.code)


@each(CASES)
def test_the_fault_is_named_and_nothing_else(case):
    [finding] = check(case.record(case.faulty), dossier=case.dossier)
    assert finding.code == case.code
    assert (finding.fix is not None) == case.fixable
    assert "%(" not in f"{finding.message}{finding.source}"


@each(CASES)
def test_the_sound_record_passes(case):
    assert check(case.record(case.sound), dossier=case.dossier) == []


@each([case for case in CASES if case.fixable])
def test_the_fix_gives_the_sound_record(case):
    marc = case.record(case.faulty)
    [finding] = check(marc, dossier=case.dossier)
    assert marc.replacing(finding.fix.before, finding.fix.after) == case.record(case.sound)


def test_the_docs_list_each_check_with_its_level():
    table = (ROOT / "docs/checks.md").read_text(encoding="utf-8")
    levels = dict(re.findall(r"^\| `([a-z-]+)` \| ([^|]+) \|", table, re.MULTILINE))
    assert levels.keys() == {case.code for case in CASES}
    for case in CASES:
        [finding] = check(case.record(case.faulty), dossier=case.dossier)
        assert finding.level in levels[case.code]
