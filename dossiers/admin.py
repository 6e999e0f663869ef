"""A read-only window on the tables. Every change goes through `services`."""

from django.contrib import admin

from dossiers.models import Dossier, Event, Item, Volume


class ReadOnlyAdmin(admin.ModelAdmin):
    """`Staff.has_perm` grants viewing and nothing else."""

    ordering = ["-pk"]
    show_full_result_count = False


@admin.register(Dossier)
class DossierAdmin(ReadOnlyAdmin):
    list_display = ["number", "title"]
    search_fields = ["=number"]


@admin.register(Volume, Item, Event)
class DossierPartAdmin(ReadOnlyAdmin):
    list_display = ["__str__", "dossier"]
    search_fields = ["=dossier__number"]
