from typing import Any

from django.core.management.base import CommandParser
from django.utils.translation import gettext as _

from catalog.services.class_suggestions import classifier
from catalog.shelving.class_ranking import Suggestion
from dossiers.chinese.text import clean
from dossiers.management.base import DeskCommand


class Command(DeskCommand):
    help = "Suggest up to five class numbers for each title, best first."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("titles", nargs="+", metavar="TITLE")
        parser.add_argument("--json", action="store_true")
        self.add_user_argument(parser)

    def refusal_json(self, message: str) -> dict[str, Any]:
        return {"suggestions": [], **super().refusal_json(message)}

    def work(self, **options: Any) -> None:
        suggest = classifier(self.actor(options["user"]).library).suggest
        answers = [(title, suggest(title)) for title in map(clean, options["titles"])]
        if options["json"]:
            listed = [{"title": t, "classes": list(map(_as_json, found))} for t, found in answers]
            self.write_json({"suggestions": listed})
            return
        for title, found in answers:
            self.stdout.write(title)
            for each in found:
                self.stdout.write(f"\t{each.number}\t{each.caption}\t{each.reason}")
            if not found:
                self.stdout.write("\t" + _("There is no class to suggest."))


def _as_json(suggestion: Suggestion) -> dict[str, Any]:
    return {
        "number": suggestion.number,
        "caption": suggestion.caption,
        "reason": suggestion.reason,
        "parts": [part._asdict() for part in suggestion.parts],
        "weak": suggestion.is_weak,
    }
