"""The benchmark runs, and what it builds in bulk is what the services would have written."""

import os
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.db import models
from django.utils import timezone

from catalog.cnmarc.record import Marc
from catalog.models import CallNumber, Decision, Record, SearchText, Version
from catalog.services import drafting, review
from config.benchmark import building, load
from config.benchmark.dossier_rows import HEIGHT, RETURN_COMMENT, DossierRows
from config.benchmark.plans import SENT_TO_REVIEW, STATE_SHARES, State, plans
from config.benchmark.table import Figure, markdown
from dossiers.models import Dossier, Event, Item, Volume
from dossiers.services import covers, dossiers
from tests import make
from tests.config.installation import ROOT
from tests.config.support import needs_sqlite

TINY = """--sizes 100 100 --samples 1 --desks 2 --seconds 3 --batch 1 --covers 2 --records 20
    --rows 20 --items 10 --pages 1"""
ROWS = [
    "List, newest first, p95",
    "List, in pinyin order, p95",
    "List, in shelf order, p95",
    "List, filtered, p95",
    "Search, a rare word, p95",
    "Search, one character, p95",
    "Search, two characters, p95",
    "Search, pinyin, p95",
    "Search, initials, p95",
    "Search, a word in a third of all, p95",
    "Dossier page, p95",
    "Home page, p95",
    "Review queue, p95",
    "Adding an item, p95",
    "Adding an item after approval, p95",
    "Live preview, p95",
    "List, median",
    "Search, median",
    "Adding an item, median",
    "Live preview, median",
    "A command's start, median",
    "Requests a second",
    "All processes of an idle server",
    "2 desks pausing 0 to 1 s, for 3 s, SQLite at 100",
    "Wait under that load, p95",
    "Peak memory of the server's largest process",
    "Desks at once, PostgreSQL",
    "Warm 25-item cover, as printed",
    "Warm 25-item cover, HarfBuzz-Subset masked",
    "Memory over 2 covers",
    "Importing 20 records",
    "Processor time of that import",
    "Exporting 20 records",
    "Memory during that export",
    "Longest save while 20 rows",
    "Longest save while 20 records",
    "Servers and a worker killed",
]


@needs_sqlite
def test_a_tiny_run_prints_every_row_and_leaves_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setitem(os.environ, "JUANZONG_HOME", str(tmp_path / "own"))
    printed = StringIO()

    call_command("benchmark", *TINY.split(), "--against", ROOT, stdout=printed, stderr=StringIO())

    _head, _rule, *rows = printed.getvalue().splitlines()
    assert [row[2 : 2 + len(name)] for row, name in zip(rows, ROWS, strict=False)] == ROWS
    for later in ("Proposals for 10 items", "page", "Z39.50", "Harvesting"):
        assert later in "".join(rows[len(ROWS) :])
    assert " 0 errors" in rows[23] and " 0 lost" in rows[23]
    assert not list(tmp_path.iterdir())


def test_a_set_too_small_to_measure_is_refused():
    with pytest.raises(CommandError, match="at least 100"):
        call_command("benchmark", "--sizes", "5", "500")


def test_a_miss_is_shown_as_one():
    figures = [Figure("a", "1", "< 2", True), Figure("b", "3", "< 2", False), Figure("c", "4")]
    assert markdown(figures).splitlines()[2:] == [
        "| a | 1 | < 2 | met |",
        "| b | 3 | < 2 | **missed** |",
        "| c | 4 |  |  |",
    ]


def test_a_lost_write_is_counted(cataloguer):
    number = make.dossier(cataloguer).number
    assert load.count_lost([(number, "抢伞"), (number, "佛山粤剧剧本")]) == 0
    assert load.count_lost([(number, "抢伞"), (number, "抢伞"), (number, "sealed")]) == 2


def by_the_services(plan, team):
    actor = team.cataloguers[plan.cataloguer]
    dossier = dossiers.open_dossier(actor=actor, title=plan.title, height=HEIGHT, items=plan.items)
    if plan.state == State.DISCARDED:
        dossiers.discard_dossier(actor=actor, dossier=dossier)
    if not plan.said:
        return
    dossiers.seal_dossier(actor=actor, dossier=dossier)
    if plan.is_printed:
        covers.mark_printed(actor=actor, dossier=dossier)
    record = Record.objects.get(dossier=dossier)
    drafting.edit_draft(
        actor=actor,
        record=record,
        change=lambda draft: draft.with_marc(draft.marc.without("200").adding(*plan.said)),
    )
    if plan.state in SENT_TO_REVIEW:
        version = review.submit(actor=actor, record=record)
    if plan.state == State.RETURNED:
        review.send_back(actor=team.supervisor, version=version, comment=RETURN_COMMENT)
    if plan.state == State.APPROVED:
        review.approve(actor=team.supervisor, version=version)


def facts(row):
    """Of a key or a time, only whether there is one."""
    found = {}
    for field in row._meta.concrete_fields:
        value = getattr(row, field.attname)
        if field.is_relation or isinstance(field, models.DateTimeField):
            value = value is not None
        elif isinstance(value, Marc):
            value = value.without("005")
        elif field.name == "contents":
            value = row.volumes
        if not field.primary_key:
            found[field.name] = value
    return found


@pytest.mark.parametrize("state", STATE_SHARES)
def test_rows_built_in_bulk_are_those_that_the_services_write(db, state):
    teams, now = building.make_teams(), timezone.localtime()
    plan = next(plan for plan in plans(1000) if plan.state == state)._replace(
        pk=1, made_at=now, control_number=f"61{now.year}000001", is_exported=False
    )
    built = DossierRows(plan, teams[plan.library]).rows

    by_the_services(plan, teams[plan.library])

    for model in (Dossier, Volume, Item, Event, Record, SearchText, CallNumber, Version, Decision):
        written = [facts(row) for row in model.objects.order_by("pk")]
        assert [facts(row) for row in built if type(row) is model] == written
