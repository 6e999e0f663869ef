from django.http import HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from config.operations.backup.saving import back_up_for_download
from dossiers import jobs
from dossiers.services import access
from dossiers.views.common import Request


@require_POST
def backup(request: Request) -> HttpResponse:
    access.require_administrator(request.user)
    return redirect(jobs.start(back_up_for_download, owner=request.user, title=_("Backup")))
