"""The jobs that preview or import a list. `choices` and `into` are what was said in a preview."""

from typing import Any

from catalog.exchange import sheet_import, sheet_items, sheet_storing
from catalog.exchange.problems import MOST_LISTED
from catalog.exchange.sheet_namesakes import Into
from catalog.exchange.sheet_plan import Planned
from dossiers import sheets
from dossiers.forms.list_columns import columns_shown
from dossiers.jobs import Progress
from dossiers.models import Job, StoredFile
from dossiers.services import list_heads
from dossiers.sheets.results import UnclearColumns

_PREVIEW = "exchange/_sheet_preview.html"
_MOST_DOSSIERS, _MOST_VOLUMES, _MOST_QUESTIONS = 50, 10, 50


def import_sheet(
    job: Job,
    progress: Progress,
    *,
    upload: int,
    submit: bool,
    store: bool,
    choices: dict[str, Any] | None = None,
    into: dict[str, str] | None = None,
    planned: int | None = None,
) -> None:
    if planned:
        sheet_storing.finish_import(job, progress, planned=planned, submit=submit)
        return
    if not (sheet := _read(job, upload, sheets.Choices(**choices or {}))):
        return
    actor = job.owner
    plan = sheet_import.plan_import(
        actor=actor,
        sheet=sheet,
        submit=submit,
        progress=progress,
        into=Into(into or {}),
        find_twins=not store,
    )
    if store and not plan.has_errors:
        made = sheet_import.import_plan(actor=actor, plan=plan, submit=submit, progress=progress)
        job.result = sheet_storing.done(made, submit)
        return
    joinable = [each for each in plan.dossiers if each.namesakes][:_MOST_QUESTIONS]
    job.result |= plan.rows_shown() | {
        "dossiers": list(map(_shown, plan.dossiers[:_MOST_DOSSIERS])),
        "namesakes": list(map(_namesakes, joinable)),
        "count": len(plan.dossiers),
        "items": sum(len(each.source.items) for each in plan.dossiers),
    }


def import_items(
    job: Job,
    progress: Progress,
    *,
    upload: int,
    box: str,
    store: bool,
    choices: dict[str, Any] | None = None,
    planned: int | None = None,
) -> None:
    if planned:
        sheet_items.finish_items(job, progress, planned=planned)
        return
    if not (sheet := _read(job, upload, sheets.Choices(**choices or {}, items_only=True))):
        return
    plan = sheet_items.plan_items(actor=job.owner, sheet=sheet, box=box)
    if store and not plan.has_errors:
        job.result = sheet_items.import_items(actor=job.owner, plan=plan, progress=progress)
        return
    rows = plan.rows
    job.result |= plan.rows_shown() | {
        "unsorted": [vars(row) for row in rows[:MOST_LISTED]],
        "count": len(rows),
        "leaves": sum(row.leaves for row in rows),
    }


def _read(job: Job, upload: int, choices: sheets.Choices) -> sheets.Sheet | None:
    """Also begins the preview, which offers the columns even where they could not be told."""
    file = StoredFile.objects.get(pk=upload)
    job.result = {"template": _PREVIEW, "name": file.name, "for_table": choices.items_only}
    try:
        sheet = sheets.read_file(file.read(), list_heads.with_remembered(job.owner, choices))
    except UnclearColumns as unclear:
        job.result |= columns_shown(unclear.tables) | {"unclear": unclear.args[0]}
        return None
    # Open questions come first, so that answering some brings up the next.
    questions = sorted(sheet.questions, key=lambda each: bool(each.answer))[:_MOST_QUESTIONS]
    job.result |= columns_shown(sheet.tables) | {
        "questions": list(map(vars, questions)),
        "hidden_rows": sheet.hidden_rows,
    }
    return sheet


def _shown(planned: Planned) -> dict[str, Any]:
    source, shown = planned.source, planned.as_json()
    said = (source.responsibility, source.date, source.class_number)
    return shown | {
        "said": "　".join(filter(None, said)),
        "volumes": shown["volumes"][:_MOST_VOLUMES],
        "is_cut": len(planned.volumes) > _MOST_VOLUMES,
    }


def _namesakes(planned: Planned) -> dict[str, Any]:
    options = [
        {"value": each.number + "+" * each.is_sealed, "number": each.number}
        | {"is_sealed": each.is_sealed, "is_chosen": each == planned.target}
        for each in planned.namesakes
    ]
    return {"place": planned.place, "title": planned.source.title, "options": options}
