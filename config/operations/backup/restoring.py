"""Loading a backup: migrate to the state that it was made in, load it, then migrate on."""

import filecmp
import logging
import shutil
import tempfile
from pathlib import Path

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DatabaseError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.models import Model
from django.utils.translation import gettext as _

from catalog.search import index
from config.operations import schema
from config.operations.backup import pictures, tables
from config.operations.backup.archive import FONTS, TABLES, Archive, damaged
from config.operations.backup.saving import fonts_folder, keep_backup
from dossiers.base import guards
from dossiers.base.refusals import Refusal
from dossiers.jobs import Progress, no_progress

logger = logging.getLogger(__name__)


def restore(
    path: Path,
    *,
    replace: bool = False,
    progress: Progress = no_progress,
    without_missing_pictures: bool = False,
) -> Path | None:
    """All or nothing. Returns the safety backup of what was replaced, if anything was."""
    try:
        file = path.open("rb")
    except OSError as error:
        message = _("%(path)s cannot be read: %(reason)s")
        raise Refusal(message % {"path": path, "reason": error.strerror}) from None
    with file, tempfile.TemporaryDirectory(dir=settings.DATA_FOLDER) as staging:
        archive = Archive(file)
        if not without_missing_pictures:
            pictures.require_at_hand(archive, path.parent)
        fonts = _unpack_fonts(archive, Path(staging))
        with schema.changing_schema(), transaction.atomic():
            _hold_writers()
            safety = _safeguard(fonts, replace)
            _drop_tables()
            _load(archive, progress)
            call_command("migrate", verbosity=0)  # Also puts up the triggers and the search index.
            pictures.unpack(archive, path.parent)
        for font in fonts:
            fonts_folder().mkdir(exist_ok=True)
            shutil.move(font, fonts_folder() / font.name)
    logger.info("Restored from %s", path)
    return safety


def _unpack_fonts(archive: Archive, folder: Path) -> list[Path]:
    for name in archive.names_in(FONTS):
        with archive.open(FONTS + name) as packed, (folder / name).open("wb") as font:
            shutil.copyfileobj(packed, font)
    return sorted(folder.iterdir())


def _hold_writers() -> None:
    """So that nothing is written after the safety backup. SQLite's transaction already does."""
    if connection.vendor == "postgresql" and (names := schema.own_tables(connection)):
        with connection.cursor() as cursor:
            quoted = ", ".join(map(connection.ops.quote_name, names))
            cursor.execute(f"LOCK TABLE {quoted} IN EXCLUSIVE MODE")


def _safeguard(fonts: list[Path], replace: bool) -> Path | None:
    if not schema.holds_data():
        for font in fonts:
            present = fonts_folder() / font.name
            if present.exists() and not filecmp.cmp(font, present, shallow=False):
                message = _("The backup holds a different %(path)s. Move this one away first.")
                raise Refusal(message % {"path": present})
        return None
    if not replace:
        raise Refusal(
            _(
                "This installation already holds data. "
                "Add --replace to back it up and then replace it."
            )
        )
    return keep_backup("before-restore")


def _drop_tables() -> None:
    guards.remove()
    names = {*schema.own_tables(connection), *connection.introspection.django_table_names()}
    if connection.vendor == "sqlite":
        names.update(each.name for each in index.indexes())
    cascade = " CASCADE" if connection.vendor == "postgresql" else ""
    with connection.cursor() as cursor:
        for name in [*sorted(names), "django_migrations"]:
            cursor.execute(f"DROP TABLE IF EXISTS {connection.ops.quote_name(name)}{cascade}")


def _migrate_to(migrations: set[schema.MigrationKey]) -> list[type[Model]]:
    executor = MigrationExecutor(connection)
    graph = executor.loader.graph
    targets = [key for key in migrations if key in graph.nodes]
    needed = {key for target in targets for key in graph.forwards_plan(target)}
    whole = executor.migration_plan(graph.leaf_nodes(), clean_start=True)
    plan = [step for step in whole if (step[0].app_label, step[0].name) in needed]
    models = executor.migrate(targets, plan=plan).apps.get_models(include_auto_created=True)
    return [model for model in models if model._meta.app_label in schema.OWN_APPS]


def _load(archive: Archive, progress: Progress) -> None:
    models = {f"{model._meta.db_table}.jsonl": model for model in _migrate_to(archive.migrations)}
    if sorted(models) != archive.names_in(TABLES):
        raise damaged()
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:  # Adding a column has made its foreign key immediate.
            cursor.execute("SET CONSTRAINTS ALL DEFERRED")
    try:
        for done, (name, model) in enumerate(models.items(), 1):
            with archive.open(TABLES + name) as lines:
                tables.load(model, iter(lines))
            progress(done, len(models))
        connection.check_constraints()
    except (DatabaseError, TypeError, ValidationError, ValueError) as error:
        message = _("The backup could not be loaded, so nothing was changed: %(reason)s")
        raise Refusal(message % {"reason": error}) from None
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
            cursor.execute(statement)
