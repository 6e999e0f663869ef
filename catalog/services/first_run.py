"""Setting an installation up, with made-up dossiers at each stage if they are wanted."""

from collections.abc import Mapping
from importlib.resources import files
from typing import Any

from django.db import transaction

from catalog.exchange.sheet_import import import_plan, plan_import
from catalog.models import Record
from catalog.services import review
from dossiers import sheets
from dossiers.models import Staff
from dossiers.services import covers, dossiers, libraries, sealed
from dossiers.services.item_text import ItemText


@transaction.atomic
def first_run(answers: Mapping[str, Any]) -> Staff:
    """`answers` is a valid `SetupForm`'s data."""
    asked = ("name", "code", "username", "password", "one_person")
    administrator = libraries.set_up(**{name: answers[name] for name in asked})
    if answers["samples"]:
        _load_samples(administrator)
    return administrator


def _sample_person(administrator: Staff, name: str, role: str) -> Staff:
    person = Staff(username=f"sample+{role}", name=name, role=role, library=administrator.library)
    person.set_unusable_password()
    person.save()
    return person


def _load_samples(administrator: Staff) -> None:
    cataloguer = _sample_person(administrator, "示例编目员", Staff.Role.CATALOGUER)
    supervisor = _sample_person(administrator, "示例审校员", Staff.Role.SUPERVISOR)
    sheet = sheets.read_file((files("catalog.services") / "samples.csv").read_bytes())
    made = import_plan(actor=cataloguer, plan=plan_import(actor=cataloguer, sheet=sheet))
    _unsealed, _uncatalogued, *catalogued = made
    for dossier in made[1:]:
        dossiers.seal_dossier(actor=cataloguer, dossier=dossier)
    versions = []
    for dossier in catalogued:
        covers.mark_printed(actor=cataloguer, dossier=dossier)
        versions.append(review.submit(actor=cataloguer, record=Record.objects.get(dossier=dossier)))
    _waiting, returned, approved, added_to = versions
    remark = ("690 ##$aJ528$v5", "这是秋色赛会的风俗资料，请改入 K892.1。")
    review.send_back(actor=supervisor, version=returned, field_comments=[remark])
    for version in (approved, added_to):
        review.approve(actor=supervisor, version=version)
        # Made-up records stay out of the first real export.
        Record.objects.filter(pk=version.record_id).update(exported=version)
    sealed.add_item(actor=cataloguer, dossier=made[-1], text=ItemText("龙舟邀请赛秩序册", "", 6))
    Staff.objects.filter(pk__in=[cataloguer.pk, supervisor.pk]).update(is_active=False)
