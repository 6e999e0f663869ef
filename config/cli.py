"""The `juanzong` command, which `manage.py` also runs."""

import os
import signal
import sys

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line
from django.utils.translation import gettext


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")
    try:
        settings.INSTALLED_APPS  # noqa: B018
    except (ImproperlyConfigured, OSError, ValueError) as error:
        # In English: without settings there are no translations.
        sys.exit(f"Juanzong cannot start: {error}")
    try:
        execute_from_command_line(sys.argv)
    except KeyboardInterrupt:
        sys.stderr.write("\n" + gettext("Stopped.") + "\n")
        sys.exit(128 + signal.SIGINT)


if __name__ == "__main__":
    main()
