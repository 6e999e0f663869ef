import sys
from argparse import ArgumentTypeError
from contextlib import ExitStack
from dataclasses import fields
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import psycopg
from django.core.management.base import BaseCommand, CommandError, CommandParser

from config.benchmark.desk import Failure
from config.benchmark.run import PARTS, Run
from config.benchmark.table import Figure, markdown

SMALLEST_SET = 100  # Fewer would lack a dossier in some state.

COUNTS = {
    "samples": (100, "Timed requests of each kind, on each set."),
    "desks": (30, "Desks that work at once."),
    "crowd": (200, "Desks that work at once on PostgreSQL, at a person's pace."),
    "seconds": (60, "How long they work."),
    "batch": (200, "Dossiers whose covers print meanwhile."),
    "covers": (500, "Covers printed one after another."),
    "records": (100_000, "Records imported and exported."),
    "pages": (200, "Pictures that one job reads."),
    "items": (300, "Unsorted items that are grouped; then ten times as many."),
    "rows": (20_000, "Rows of the spreadsheet that is imported while a desk saves."),
}


def positive(typed: str) -> int:
    if int(typed) < 1:
        raise ArgumentTypeError("must be 1 or more")
    return int(typed)


class Command(BaseCommand):
    help = "Measure speed and memory in scratch installations, and print a Markdown table."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
        parser.add_argument(
            "--sizes",
            nargs=2,
            type=positive,
            default=(10_000, 100_000),
            metavar=("SMALLER", "LARGER"),
            help="Dossiers in the two sets.",
        )
        parser.add_argument(
            "--sets", type=Path, metavar="FOLDER", help="Keep the built sets here, and reuse them."
        )
        parser.add_argument(
            "--postgresql",
            default="",
            metavar="URL",
            help="A scratch server, on which databases are made and then dropped.",
        )
        parser.add_argument(
            "--against", type=Path, metavar="FOLDER", help="An earlier release's source."
        )
        for name, (default, purpose) in COUNTS.items():
            parser.add_argument(f"--{name}", type=positive, default=default, help=purpose)

    def handle(self, *args: Any, **options: Any) -> None:
        if sys.platform != "linux":
            raise CommandError("The benchmark reads memory from /proc, so it needs Linux.")
        if min(options["sizes"]) < SMALLEST_SET:
            raise CommandError(f"A set needs at least {SMALLEST_SET} dossiers.")
        figures: list[Figure] = []
        with TemporaryDirectory(prefix="juanzong-benchmark-") as folder, ExitStack() as databases:
            scratch = Path(folder)
            options |= {
                "databases": databases,
                "scratch": scratch,
                "sets": (options["sets"] or scratch).resolve(),
            }
            options["say"] = lambda message: self.stderr.write(message, str)
            run = Run(**{field.name: options[field.name] for field in fields(Run)})
            try:
                if run.postgresql:
                    psycopg.connect(run.postgresql).close()  # Fail now, not minutes later.
                for name in dict.fromkeys(options["parts"]):
                    for figure in run.part(name):
                        run.say(f"  {figure.name}: {figure.measured}")
                        figures.append(figure)
            except (Failure, psycopg.Error) as error:
                raise CommandError(error) from None
            finally:
                if figures:
                    self.stdout.write(markdown(figures))
