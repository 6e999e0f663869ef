"""What the commands share: refusals without tracebacks, JSON, progress and safe files."""

import json
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError
from django.utils.translation import gettext as _

from dossiers.base import faults
from dossiers.base.guards import pending_migrations
from dossiers.base.refusals import Refusal
from dossiers.jobs.queue import finish_what_is_half_done
from dossiers.models import Staff
from dossiers.services.libraries import is_set_up


class DeskCommand(BaseCommand):
    """Subclasses implement `work`. One that takes `--json` words a refusal in `refusal_json`."""

    requires_system_checks = []
    needs_installation = True

    def work(self, **options: Any) -> None:
        raise NotImplementedError

    def refusal_json(self, message: str) -> dict[str, Any]:
        return {"problems": [{"level": "error", "message": message}]}

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            if self.needs_installation:
                require_installation()
                finish_what_is_half_done()
            self.work(**options)
        except (Refusal, OSError, DatabaseError) as error:
            message = str(faults.name_of(error, settings.DATA_FOLDER) or error)
            if options.get("json"):
                self.write_json(self.refusal_json(message))
            raise CommandError(message) from None

    def add_user_argument(self, parser: CommandParser) -> None:
        parser.add_argument("--user", help="Act as this person (default: the first administrator).")

    def actor(self, username: str | None) -> Staff:
        people = Staff.objects.filter(is_active=True).order_by("pk")
        wanted = {"username": username} if username else {"role": Staff.Role.ADMINISTRATOR}
        if person := people.filter(**wanted).first():
            return person
        raise Refusal(_("There is no active user “%(name)s”.") % {"name": username or ""})

    def write_json(self, value: object) -> None:
        self.stdout.write(json.dumps(value, ensure_ascii=False))

    def progress(self, done: int, total: int) -> None:
        if sys.stderr.isatty() and (done == total or total < 1000 or done % 100 == 0):
            sys.stderr.write(f"\r{done} / {total}" + "\n" * (done == total))


def require_installation() -> None:
    if pending_migrations() or not is_set_up():
        raise Refusal(_("This installation is not ready. Run `setup`, or `serve` once, first."))


def read_file(path: Path, most_bytes: int) -> bytes:
    """One byte past the limit is enough for the reader to refuse the file."""
    try:
        with path.open("rb") as file:
            return file.read(most_bytes + 1)
    except OSError as error:
        message = _("%(path)s cannot be read: %(reason)s")
        raise Refusal(message % {"path": path, "reason": error.strerror}) from None


def require_writable(path: Path) -> None:
    """Asked before the work, so that a mistyped path leaves nothing logged as done."""
    if path.is_dir() or not path.resolve().parent.is_dir():
        raise Refusal(_("%(path)s cannot be written. Name a file in a folder.") % {"path": path})


def write_file(path: Path, content: Iterable[bytes]) -> None:
    """The file appears whole or not at all."""
    partial = path.with_name(f".{path.name}.partial")
    try:
        with partial.open("wb") as file:
            file.writelines(content)
        partial.replace(path)
    finally:
        with suppress(OSError):
            partial.unlink()
