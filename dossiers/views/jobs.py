"""A person's own long-running work, and the files that it makes."""

from django.core.files.uploadedfile import UploadedFile
from django.http import HttpResponse, StreamingHttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from dossiers import jobs
from dossiers.base.refusals import NotAllowed
from dossiers.jobs import files
from dossiers.models import Job, Staff, StoredFile
from dossiers.services import access
from dossiers.views.common import Request


def _require_owner(person: Staff, thing: Job | StoredFile) -> None:
    if thing.owner_id != person.pk:
        raise NotAllowed(_("This was made for someone else."))


def stored_upload(request: Request, upload: UploadedFile) -> int:
    return files.store(owner=request.user, name=upload.name or "", content=upload.chunks()).pk


def own_job(request: Request, pk: int) -> Job:
    job = get_object_or_404(Job, pk=pk)
    _require_owner(request.user, job)
    return job


@require_safe
def job_page(request: Request, pk: int) -> HttpResponse:
    job = own_job(request, pk)
    template = "jobs/_progress.html" if request.htmx else "jobs/job.html"
    return render(request, template, {"job": job, "result": job.shown_result})


@require_POST
def cancel(request: Request, pk: int) -> HttpResponse:
    job = own_job(request, pk)
    jobs.cancel(job)
    return redirect(job)


@require_safe
def stored_file(request: Request, pk: int) -> StreamingHttpResponse:
    file = get_object_or_404(StoredFile, pk=pk)
    _require_owner(request.user, file)
    if file.is_backup:
        access.require_administrator(request.user)
    return files.download_stored(file)
