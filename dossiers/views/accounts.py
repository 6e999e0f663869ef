"""Signing in, passwords, and the administrator's list of libraries and staff."""

from typing import Any

from axes.models import AccessAttempt
from axes.utils import reset as reset_throttle
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth import views as auth_views
from django.contrib.messages.views import SuccessMessageMixin
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse_lazy
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from dossiers.forms.accounts import PasswordForm, SignInForm, StaffForm
from dossiers.models import Library, Staff
from dossiers.services import access, libraries
from dossiers.views.common import Request, posted


class SignIn(auth_views.LoginView):
    template_name = "accounts/sign_in.html"
    form_class = SignInForm

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(is_set_up=libraries.is_set_up(), **kwargs)


class ChangePassword(SuccessMessageMixin, auth_views.PasswordChangeView):
    template_name = "accounts/password.html"
    form_class = PasswordForm
    success_url = reverse_lazy("home")
    success_message = _("Your password has been changed.")


@require_safe
def manage(request: Request) -> HttpResponse:
    access.require_administrator(request.user)
    throttled = AccessAttempt.objects.filter(
        failures_since_start__gte=settings.AXES_FAILURE_LIMIT,
        attempt_time__gt=timezone.now() - settings.AXES_COOLOFF_TIME,
    )
    context = {
        "libraries": Library.objects.all(),
        "staff": Staff.objects.select_related("library"),
        "locked_out": set(throttled.values_list("username", flat=True)),
    }
    return render(request, "accounts/manage.html", context)


def staff(request: Request, pk: int | None = None) -> HttpResponse:
    access.require_administrator(request.user)
    person = get_object_or_404(Staff, pk=pk) if pk else Staff(library=request.user.library)
    form = StaffForm(posted(request), instance=person)
    if form.is_valid():
        with form.attempt():
            password = form.cleaned_data["new_password"]
            libraries.save_staff(actor=request.user, person=person, password=password)
            if password:
                reset_throttle(username=person.username)
            if person == request.user:
                update_session_auth_hash(request, person)
            messages.success(request, _("Saved %(name)s.") % {"name": person})
            return redirect("manage")
    return render(request, "accounts/staff.html", {"form": form, "is_new": pk is None})
