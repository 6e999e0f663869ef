"""The `juanzong` command, which `manage.py` also runs."""

import atexit
import codecs
import gc
import os
import signal
import sys
from io import TextIOWrapper

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line
from django.utils.translation import gettext


def _speak_in_any_locale() -> None:
    """JSON is always UTF-8. Elsewhere a character that the locale lacks is written as its code."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, TextIOWrapper):
            is_json = stream is sys.stdout and "--json" in sys.argv
            in_utf8 = is_json or codecs.lookup(stream.encoding).name == "ascii"
            stream.reconfigure(encoding="utf-8" if in_utf8 else None, errors="backslashreplace")
    if (
        codecs.lookup(sys.getfilesystemencoding()).name == "ascii"
        and os.getenv("PYTHONUTF8") != "1"
    ):
        # Under the C locale, Chinese arguments and file names would be undecodable.
        os.execve(
            sys.executable, [sys.executable, *sys.orig_argv[1:]], os.environ | {"PYTHONUTF8": "1"}
        )


def main() -> None:
    _speak_in_any_locale()
    # Starting makes many objects and no rubbish, and at the end the system clears up faster.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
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
