"""The catalogue's long work, as `dossiers.jobs` runs it."""

from typing import Any

from django.db.models import QuerySet
from django.http import QueryDict

from catalog import printing
from catalog.forms.search import SearchForm
from catalog.models import Profile, Record
from catalog.services import exporting, record_import, sheet_import
from dossiers import files, sheets
from dossiers.jobs import Progress
from dossiers.models import Job, StoredFile

MOST_LISTED = 200


def _keep_pdf(job: Job, name: str, content: bytes) -> None:
    job.file = files.store(owner=job.owner, name=f"{name}.pdf", content=[content])


def print_cards(job: Job, progress: Progress, *, ids: list[int], multilevel: bool) -> None:
    _keep_pdf(job, "目录卡片", printing.cards_pdf(ids, multilevel, progress))


def print_labels(job: Job, progress: Progress, *, ids: list[int], first: int) -> None:
    _keep_pdf(job, "书标", printing.labels_pdf(ids, Profile.of(job.owner.library), first, progress))


def print_shelf_list(job: Job, progress: Progress, *, ids: list[int]) -> None:
    _keep_pdf(job, "排架清单", printing.shelf_list_pdf(ids, job.owner.library.name, progress))


def export(job: Job, progress: Progress, *, selection: str, choice: dict[str, Any]) -> None:
    """With no `selection`, all that the library has approved since it last exported it."""
    records: QuerySet[Record] = exporting.not_yet_exported(job.owner.library_id).order_by("pk")
    if selection:
        records = SearchForm(QueryDict(selection)).selected()
    done = exporting.export_records(
        actor=job.owner, records=records, choice=exporting.Choice(**choice), progress=progress
    )
    job.file, job.result = done.file, {"count": done.count}


def _listed(problems: list[dict[str, Any]]) -> dict[str, Any]:
    errors = [problem for problem in problems if problem["level"] == "error"]
    warnings = [problem for problem in problems if problem["level"] != "error"]
    return {
        "problems": [*errors, *warnings][:MOST_LISTED],
        "errors": len(errors),
        "warnings": len(warnings),
        "is_cut": len(problems) > MOST_LISTED,
    }


def _said(source: sheets.SheetDossier) -> str:
    """What the dossier's record will say, as far as a heading has room for it."""
    return "　".join(filter(None, (source.responsibility, source.date, source.class_number)))


def import_sheet(job: Job, progress: Progress, *, upload: int, submit: bool, store: bool) -> None:
    file = StoredFile.objects.get(pk=upload)
    sheet = sheets.read_file(file.read())
    plan = sheet_import.plan_import(actor=job.owner, sheet=sheet, submit=submit, progress=progress)
    result = plan.as_json()
    if store and not plan.has_errors:
        made = sheet_import.import_plan(actor=job.owner, plan=plan, submit=submit)
        listed = [[dossier.number, dossier.title] for dossier in made[:MOST_LISTED]]
        job.result = {"template": "exchange/_sheet_done.html", "made": listed, "count": len(made)}
        return
    job.result = _listed(result["problems"]) | {
        "template": "exchange/_sheet_preview.html",
        "name": file.name,
        "dossiers": [
            shown | {"said": _said(planned.source)}
            for shown, planned in zip(result["dossiers"][:50], plan.dossiers, strict=False)
        ],
        "count": len(plan.dossiers),
        "items": sum(len(each.source.items) for each in plan.dossiers),
    }


def import_records(job: Job, progress: Progress, *, upload: int, store: bool) -> None:
    file = StoredFile.objects.get(pk=upload)
    report = record_import.import_records(
        actor=job.owner, name=file.name, data=file.read(), dry_run=not store, progress=progress
    )
    job.result = _listed(report.for_reading()) | {
        "template": f"exchange/_records_{'done' if store else 'preview'}.html",
        "name": file.name,
        "records": report.records,
        "encoding": report.encoding,
        "count": report.new,
        "preview": report.preview,
    }
