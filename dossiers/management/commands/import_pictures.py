import os
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError, CommandParser
from django.utils.translation import gettext as _

from dossiers import jobs
from dossiers.base.refusals import Refusal
from dossiers.management.base import DeskCommand
from dossiers.models import Item, Staff
from dossiers.models.picture import Picture
from dossiers.models.slip import BOX_LENGTH
from dossiers.pictures import installed, opening
from dossiers.services.item_text import checked_text
from dossiers.services.pictures import adding, proposing, reading, showing
from dossiers.services.pictures.adding import Outcome
from dossiers.storage import originals

CLUTTER = re.compile(r"\..*|thumbs\.db|desktop\.ini|__MACOSX", re.IGNORECASE)


def inside(folder: Path) -> list[Path]:
    """As a person would order them: page 2 before page 10."""

    def order(path: Path) -> str:
        return re.sub(r"[0-9]+", lambda number: number[0].zfill(20), path.name.lower())

    return sorted(
        (each for each in folder.iterdir() if not CLUTTER.fullmatch(each.name)), key=order
    )


def files_in(path: Path) -> Iterator[Path]:
    if not path.is_dir():
        yield path
        return
    for each in inside(path):
        if not (each.is_symlink() and each.is_dir()):  # It could lead back here.
            yield from files_in(each)


def shown(path: Path) -> str:
    """An archive made on Windows unpacks with its names in GBK."""
    try:
        return os.fsencode(path).decode()
    except UnicodeDecodeError:
        parts = [shown(Path(part)) for part in path.parts] if len(path.parts) > 1 else []
        return str(Path(*parts)) if parts else os.fsencode(path).decode("gb18030", "replace")


class Command(DeskCommand):
    help = "Put one unsorted item on the table for each picture file or subfolder, and read them."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("paths", nargs="+", type=Path, metavar="PATH")
        parser.add_argument("--box", default="", help="The box or donor that they came from.")
        parser.add_argument("--json", action="store_true")
        self.add_user_argument(parser)

    def refusal_json(self, message: str) -> dict[str, Any]:
        return {"items": [], "problems": [{"file": None, "level": "error", "message": message}]}

    def work(self, **options: Any) -> None:
        actor, box = self.actor(options["user"]), checked_text(options["box"], "box", BOX_LENGTH)
        self.problems: list[dict[str, Any]] = []
        sources = [each for path in options["paths"] for each in self._sources(path)]
        made: dict[int, str] = {}
        for done, source in enumerate(sources, 1):
            outcomes = self._enter(actor, source, box)
            made |= {
                each.item.pk: shown(source) for each in outcomes if each.item and each.pictures
            }
            for each in outcomes:
                self._note(each.file, each.level, each.problem)
            self.progress(done, len(sources))
        try:
            if reading.waiting().exists():
                task, title = reading.read_waiting, reading.TITLE
                jobs.run_here(task, owner=actor, title=title, progress=self.progress)
        except Refusal as refusal:
            self._note(None, "error", str(refusal))
        items = Item.objects.in_bulk(made)
        listed = [self._listed(items[pk], file) for pk, file in made.items() if pk in items]
        self._report(listed, as_json=options["json"])
        errors = [each for each in self.problems if each["level"] == "error"]
        if errors and not listed:
            raise CommandError(": ".join(filter(None, (errors[0]["file"], errors[0]["message"]))))

    def _note(self, file: str | None, level: str, message: str) -> None:
        problem = {"file": file, "level": level, "message": message}
        if message and problem not in self.problems:
            self.problems.append(problem)

    def _unreadable(self, path: Path, error: OSError) -> None:
        message = _("%(path)s cannot be read: %(reason)s")
        self._note(shown(path), "error", message % {"path": shown(path), "reason": error.strerror})

    def _sources(self, path: Path) -> list[Path]:
        try:
            found = inside(path) if path.is_dir() else [path]
        except OSError as error:
            self._unreadable(path, error)
            return []
        if not found:
            self._note(shown(path), "error", _("This folder has no files."))
        return found

    def _enter(self, actor: Staff, source: Path, box: str) -> list[Outcome]:
        """A subfolder's item is entered whole, so a run that is killed can simply be repeated."""
        try:
            paths = list(files_in(source))
        except OSError as error:
            self._unreadable(source, error)
            return []
        if not paths:
            self._note(shown(source), "warning", _("This folder has no files."))
        kept = {path: file for path in paths if (file := self._keep(path, source))}
        if not kept:
            return []
        outcomes = adding.enter_pictures(actor=actor, files=list(kept.values()), box=box)
        return [each._replace(file=shown(path)) for path, each in zip(kept, outcomes, strict=True)]

    def _keep(self, path: Path, source: Path) -> originals.Kept | None:
        try:
            if not (size := path.stat().st_size):  # Also a pipe, which opening would wait on.
                raise opening.refusal("empty")
            with path.open("rb") as file:
                name = shown(path.relative_to(source.parent))
                return originals.keep(name, size, originals.pieces(file))
        except OSError as error:
            self._unreadable(path, error)
        except Refusal as refusal:
            self._note(shown(path), "error", str(refusal))
        return None

    def _listed(self, item: Item, file: str) -> dict[str, Any]:
        pictures = list(showing.pictures_of([item]))
        for number, picture in enumerate(pictures, 1):
            if picture.state == Picture.State.FAILED:
                message = _("Picture %(number)s is kept, but could not be read.")
                self._note(file, "warning", message % {"number": number})
            elif picture.state == Picture.State.NO_READER:
                message = _("Pictures are kept, but not read. To add reading: %(command)s")
                self._note(None, "warning", message % {"command": installed.HOW_TO_INSTALL})
        return {
            "file": file,
            "slip": item.slip.number,
            "pictures": len(pictures),
            "title": item.title,
            "other_titles": list(proposing.proposal_for(item, pictures).title.alternatives),
            "responsibility": item.responsibility,
            "date": item.date,
            "leaves": item.leaves,
            "text": "\n".join(picture.text for picture in pictures if picture.text),
        }

    def _report(self, listed: list[dict[str, Any]], *, as_json: bool) -> None:
        if as_json:
            self.write_json({"items": listed, "problems": self.problems})
            return
        for item in listed:
            columns = ("slip", "file", "title", "responsibility", "date")
            self.stdout.write("\t".join(str(item[column]) for column in columns))
        levels = {"error": _("Error"), "warning": _("Warning")}
        for problem in self.problems:
            parts = (problem["file"] or "*", levels[problem["level"]], problem["message"])
            self.stdout.write("\t".join(parts))
        message = _("Items put on the sorting table, to be checked: %(count)s")
        self.stdout.write(message % {"count": len(listed)})
