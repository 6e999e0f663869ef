"""Whether the database is sound, up to date and guarded."""

from collections.abc import Iterator

from django.db import connection
from django.utils.translation import gettext as _

from config.operations.upgrading import require_known_schema
from dossiers.base import guards


def storage_faults() -> Iterator[str]:
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("SHOW server_encoding")
            if (encoding := cursor.fetchone()[0]) != "UTF8":
                yield _("The database's encoding is %(name)s, not UTF8.") % {"name": encoding}
            return
        cursor.execute("PRAGMA integrity_check")
        yield from (finding for (finding,) in cursor.fetchall() if finding != "ok")
        cursor.execute("PRAGMA foreign_key_check")
        for table, row, parent, _key in cursor.fetchall():
            message = _("Row %(row)s of %(table)s refers to a row that %(parent)s lacks.")
            yield message % {"row": row, "table": table, "parent": parent}


def migration_faults() -> Iterator[str]:
    require_known_schema()
    if guards.pending_migrations():
        yield _("The database has not been migrated. Run `serve` once.")


def trigger_faults() -> Iterator[str]:
    for guard in guards.missing():
        yield _("The trigger %(name)s is missing.") % {"name": guards.PREFIX + guard.name}


def repair_triggers() -> None:
    guards.install()
