"""The library's list of names, and one name with its variants."""

from django import forms
from django.contrib import messages
from django.db.models import Count, Subquery
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST, require_safe

from catalog.cnmarc.headings import LONGEST_HEADING
from catalog.models import KnownName, Record
from catalog.search import similar
from catalog.services import names
from dossiers.chinese.text import clean
from dossiers.forms.base import Form
from dossiers.services import access
from dossiers.views.common import Request, page_of

MOST_RECORDS_SHOWN = 20


class VariantForm(Form):
    variant = forms.CharField(
        label=_("Another form of this name"),
        max_length=LONGEST_HEADING,
        help_text=_(
            "A short form, a pen name, or another heading that is the same person or body. "
            "Whoever types it is offered this heading."
        ),
    )


@require_safe
def name_list(request: Request) -> HttpResponse:
    typed = clean(request.GET.get("q", ""))[:LONGEST_HEADING]
    uses = Subquery(names.uses_of().values("text").annotate(count=Count("*")).values("count"))
    found = names.headings(request.user.library_id, typed).annotate(uses=uses)
    page = page_of(request, found.prefetch_related("variants"))
    return render(request, "upkeep/names.html", {"page": page, "typed": typed})


def _own_name(request: Request, pk: int) -> KnownName:
    name = get_object_or_404(KnownName.objects.exclude(library=None), pk=pk)
    access.require_member(request.user, name.library_id or 0)
    return name


def _page(request: Request, name: KnownName, form: VariantForm) -> HttpResponse:
    variants = [(each, names.uses_of(each).count()) for each in name.variants.order_by("reading")]
    uses = names.uses_of(name)
    records = Record.objects.filter(pk__in=uses.values("record")).order_by("-pk").defer("said")
    context = {
        "name": name,
        "form": form,
        "variants": variants,
        "count": uses.count(),
        "records": records[:MOST_RECORDS_SHOWN],
        "alike": similar.names_like(name) if request.user.is_supervisor else [],
    }
    return render(request, "upkeep/name.html", context)


@require_safe
def name_page(request: Request, pk: int) -> HttpResponse:
    name = _own_name(request, pk)
    return redirect(name.heading) if name.heading else _page(request, name, VariantForm())


@require_POST
def merge_name(request: Request, pk: int) -> HttpResponse:
    name, form = _own_name(request, pk), VariantForm(request.POST)
    access.require_supervisor(request.user, request.user.library_id)
    if form.is_valid():
        with form.attempt():
            merged = names.merge(actor=request.user, heading=name, **form.cleaned_data)
            message = _("“%(variant)s” is now a variant of “%(heading)s”. No record has changed.")
            messages.success(request, message % {"variant": merged, "heading": name})
            return redirect(name)
    return _page(request, name, form)


@require_POST
def separate_name(request: Request, pk: int) -> HttpResponse:
    variant = _own_name(request, pk)
    heading = variant.heading or variant
    names.separate(actor=request.user, variant=variant)
    messages.success(request, _("“%(variant)s” is no longer a variant.") % {"variant": variant})
    return redirect(heading)
