"""The jobs that import and export records."""

from typing import Any

from django.db.models import QuerySet
from django.http import QueryDict

from catalog.exchange import exporting, record_import
from catalog.exchange.problems import for_page
from catalog.forms.search import SearchForm
from catalog.models import Record
from dossiers.jobs import Progress
from dossiers.models import Job, StoredFile


def export(job: Job, progress: Progress, *, selection: str, choice: dict[str, Any]) -> None:
    """With no `selection`, all that the library has approved since it last exported it."""
    records: QuerySet[Record] = exporting.not_yet_exported(job.owner.library_id).order_by("pk")
    if selection:
        records = SearchForm(QueryDict(selection)).selected()
    done = exporting.export_records(
        actor=job.owner, records=records, choice=exporting.Choice(**choice), progress=progress
    )
    job.file, job.result = done.file, {"count": done.count}


def import_records(
    job: Job, progress: Progress, *, upload: int, store: bool, begun: int | None = None
) -> None:
    file = StoredFile.objects.get(pk=upload)
    report = record_import.import_records(
        actor=job.owner,
        name=file.name,
        data=file.read(),
        dry_run=not store,
        progress=progress,
        begun=begun,
    )
    listed = for_page(report.for_reading())
    for problem in listed["problems"]:
        problem["message"] = report.phrases.get(problem["message"], problem["message"])
    job.result = listed | {
        "template": f"exchange/_records_{'done' if store else 'preview'}.html",
        "name": file.name,
        "records": report.records,
        "encoding": report.encoding,
        "count": report.new,
        "preview": report.preview,
    }
