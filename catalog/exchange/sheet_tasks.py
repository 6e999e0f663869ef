"""The job that previews or imports a spreadsheet."""

from catalog.exchange import sheet_import
from catalog.exchange.problems import MOST_LISTED, for_page
from dossiers import sheets
from dossiers.jobs import Progress
from dossiers.models import Job, StoredFile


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
    job.result = for_page(result["problems"]) | {
        "template": "exchange/_sheet_preview.html",
        "name": file.name,
        "dossiers": [
            shown | {"said": _said(planned.source)}
            for shown, planned in zip(result["dossiers"][:50], plan.dossiers, strict=False)
        ],
        "count": len(plan.dossiers),
        "items": sum(len(each.source.items) for each in plan.dossiers),
    }
