"""Bringing a database up to this release."""

from pathlib import Path

from django.core.management import call_command
from django.db import connection
from django.utils.translation import gettext as _

from catalog.services import rebuilding
from config.operations import schema
from config.operations.backup.saving import keep_backup
from dossiers.base.guards import pending_migrations
from dossiers.base.refusals import Refusal


def require_known_schema() -> None:
    if schema.unknown_among(schema.applied_migrations(connection)):
        raise Refusal(_("This database belongs to a newer release. Upgrade Juanzong first."))


def upgrade() -> Path | None:
    """Returns the backup that was taken first, if one was."""
    with schema.changing_schema():
        require_known_schema()
        at_risk = connection.vendor == "sqlite" and pending_migrations() and schema.holds_data()
        backup = keep_backup("before-upgrade") if at_risk else None
        call_command("migrate", verbosity=0)
    rebuilding.start()
    return backup
