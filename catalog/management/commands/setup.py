import os
import secrets
from typing import Any

from django.core.management import call_command
from django.core.management.base import CommandParser
from django.db import connection, transaction
from django.utils.translation import gettext as _

from catalog.models.publishing import Opening
from catalog.publishing.decisions import refresh_library
from catalog.services.first_run import first_run
from dossiers.base.refusals import Refusal
from dossiers.chinese.text import clean
from dossiers.forms.accounts import SetupForm
from dossiers.management.base import DeskCommand
from dossiers.models import Library
from dossiers.services.libraries import is_set_up


class Command(DeskCommand):
    help = "First-run set-up. The password is JUANZONG_ADMIN_PASSWORD, or is made and printed."
    needs_installation = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--library", required=True, metavar="NAME")
        parser.add_argument("--code", required=True)
        parser.add_argument("--admin", required=True, metavar="USER")
        parser.add_argument(
            "--one-person", action="store_true", help="One person both catalogues and reviews."
        )
        parser.add_argument("--samples", action="store_true", help="Load made-up sample dossiers.")
        parser.add_argument(
            "--publish", action="store_true", help="Open the approved records to everyone."
        )

    def work(self, **options: Any) -> None:
        if Library._meta.db_table in connection.introspection.table_names() and is_set_up():
            raise Refusal(_("This installation is already set up."))
        call_command("migrate", verbosity=0)
        given = os.environ.get("JUANZONG_ADMIN_PASSWORD")
        made = secrets.token_urlsafe(12)
        typed = {"name": options["library"], "code": options["code"], "username": options["admin"]}
        form = SetupForm(
            {name: clean(value) for name, value in typed.items()}
            | {"password": made, "password_again": made}
            | {name: options[name] for name in ("one_person", "samples")}
        )
        if not form.is_valid():
            raise Refusal(" ".join(f"{form[n].label}: {e[0]}" for n, e in form.errors.items()))
        # As with Django's createsuperuser, a password from the environment is taken as it is.
        with transaction.atomic():
            administrator = first_run(form.cleaned_data | {"password": given or made})
            if options["publish"]:
                Opening.objects.create(library=administrator.library, is_open=True)
                refresh_library(administrator.library_id)
        self.stdout.write(_("Set up. Sign in as %(name)s.") % {"name": administrator.username})
        if not given:
            self.stdout.write(f"{_('Password')}: {made}")
