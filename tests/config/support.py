import os
from io import StringIO
from pathlib import Path

import pytest
from django.apps import apps
from django.core.management import call_command

from config.operations.doctor.checks import CHECKS
from config.operations.schema import OWN_APPS

DATABASE_URL = os.environ.get("DATABASE_URL", "")
ON_POSTGRESQL = DATABASE_URL.startswith("postgres")
needs_postgresql = pytest.mark.skipif(not ON_POSTGRESQL, reason="needs PostgreSQL")
needs_sqlite = pytest.mark.skipif(ON_POSTGRESQL, reason="is about SQLite")

RELEASES = sorted((Path(__file__).parent / "releases").glob("[0-9]*"))
RELEASE_PASSWORD = "only for this fixture"
DATABASE_CHECKS = CHECKS[[check.is_essential for check in CHECKS].index(True) :]


def command(*arguments):
    output = StringIO()
    call_command(*map(str, arguments), stdout=output)
    return output.getvalue()


def every_row():
    return {
        model._meta.label: list(model.objects.order_by("pk").values())
        for model in apps.get_models()
        if model._meta.app_label in OWN_APPS
    }


def faults_in_database():
    return [fault for check in DATABASE_CHECKS for fault in check.faults()]
