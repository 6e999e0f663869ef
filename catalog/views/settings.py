"""First-run set-up, and each library's settings."""

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.db import transaction
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.crypto import constant_time_compare
from django.utils.translation import gettext as _

from catalog.forms.settings import ClassTableForm, ProfileForm
from catalog.models import OwnClassTable, Profile
from catalog.services import class_tables
from catalog.services.first_run import first_run
from dossiers.forms.accounts import LibraryForm, SetupForm
from dossiers.models import Library
from dossiers.services import access, libraries
from dossiers.views.common import Request, posted


@login_not_required
def setup(request: Request, token: str) -> HttpResponse:
    if libraries.is_set_up():
        return redirect("home")
    if not constant_time_compare(token, libraries.setup_token()):
        raise Http404
    form = SetupForm(posted(request))
    if form.is_valid():
        with form.attempt():
            administrator = first_run(form.cleaned_data)
            login(request, administrator, "config.sessions.StaffBackend")
            return redirect("home")
    return render(request, "accounts/setup.html", {"form": form})


def library_settings(request: Request, pk: int | None = None) -> HttpResponse:
    access.require_administrator(request.user)
    library = get_object_or_404(Library, pk=pk) if pk else Library()
    form = LibraryForm(posted(request), instance=library)
    profile_form = ProfileForm(posted(request), instance=Profile.of(library))
    if form.is_valid() & profile_form.is_valid():
        with transaction.atomic():
            libraries.save_library(actor=request.user, library=library)
            profile_form.instance.library = library
            profile_form.save()
        messages.success(request, _("Saved %(name)s.") % {"name": library})
        return redirect("manage")
    context = {"form": form, "profile_form": profile_form, "pk": pk}
    return render(request, "accounts/library.html", context)


def class_table(request: Request, pk: int) -> HttpResponse:
    access.require_administrator(request.user)
    library = get_object_or_404(Library, pk=pk)
    if "drop" in request.POST:
        class_tables.drop_class_table(actor=request.user, library=library)
        return redirect("class_table", pk)
    form = ClassTableForm(posted(request), request.FILES or None)
    if form.is_valid():
        with form.attempt():
            file = form.cleaned_data["file"]
            count = class_tables.load_class_table(
                actor=request.user, library=library, name=file.name, data=file.read()
            )
            messages.success(request, _("Classes loaded: %(count)s") % {"count": count})
            return redirect("class_table", pk)
    own = OwnClassTable.objects.filter(library=library).defer("captions").first()
    return render(
        request, "accounts/class_table.html", {"form": form, "library": library, "own": own}
    )
