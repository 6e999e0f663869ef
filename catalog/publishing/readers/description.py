"""A record in a reader's terms."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from catalog.cnmarc import card
from catalog.cnmarc.assembly import NUMBER_FROM_TITLE
from catalog.cnmarc.editing import statements_in
from catalog.cnmarc.record import Marc
from catalog.publishing.records import is_known, values_in


def described(marc: Marc, volumes: Sequence[Sequence[card.Part]]) -> list[tuple[str, list[str]]]:
    """The contents notes are left out: the page lists the items itself."""
    notes = values_in(card.without_contents(marc, volumes), "3", "a")
    lines = {
        _("Statement of responsibility"): ["；".join(statements_in(marc))],
        _("Other titles"): marc.values("200", "d") + values_in(marc, "5", "a"),
        _("Place of publication"): marc.values("210", "a"),
        _("Publisher"): marc.values("210", "c"),
        _("Date"): marc.values("210", "d"),
        _("Extent"): ["；".join(filter(None, (marc.first("215", code) for code in "acde")))],
        _("Notes"): [note for note in notes if note != NUMBER_FROM_TITLE],
        _("Subject"): values_in(marc, "60", "a") + values_in(marc, "610", "a"),
    }
    known = ((label, list(filter(is_known, values))) for label, values in lines.items())
    return [(label, values) for label, values in known if values]
