import gc
import ipaddress
import logging
import signal
import socket
import subprocess
import sys
from typing import Any

from django.conf import settings
from django.core.management.base import CommandParser
from django.core.wsgi import get_wsgi_application
from django.urls import reverse
from django.utils.translation import gettext as _
from waitress import create_server

from catalog.cnmarc.formats import MAX_FILE_BYTES
from config.operations.upgrading import upgrade
from dossiers.base.refusals import Refusal
from dossiers.chinese.lexicon import words_by_start
from dossiers.management.base import DeskCommand
from dossiers.printing.worker import PANGO_COMMAND
from dossiers.services import libraries

logger = logging.getLogger(__name__)

THREADS = 8
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM)


class Command(DeskCommand):
    help = "Migrate the database, then run the production server."
    needs_installation = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 serves the local network.")
        parser.add_argument("--port", type=int, default=8000)

    def work(self, **options: Any) -> None:
        host, port = options["host"], options["port"]
        if not _is_loopback(host) and not settings.PUBLIC_URL:
            settings.ALLOWED_HOSTS = ["*"]  # Desks reach it by whatever name the network gives it.
        elif _is_loopback(host):
            settings.ALLOWED_HOSTS.append(host)
        for number in STOP_SIGNALS:
            signal.signal(number, _stop)
        server = self._listen(host, port)
        with _pango_probe() as probe:
            backup = upgrade()
        if backup:
            self.stdout.write(_("The earlier data is backed up in %(path)s") % {"path": backup})
        if probe.returncode:
            message = _("Printing needs the Pango library. Install it with: %(command)s")
            self.stderr.write(message % {"command": PANGO_COMMAND})
        words_by_start()
        gc.freeze()  # Or each full collection stalls a request to look through the dictionaries.
        # A name such as localhost can stand for several sockets, and then has no one port.
        self._announce(host, getattr(server, "effective_port", port))
        server.run()  # Returns when stopped, after the requests in hand.
        logger.info("Stopped")

    def _announce(self, host: str, port: int) -> None:
        shown = socket.gethostname() if host in ("0.0.0.0", "::") else host
        shown = f"[{shown}]" if ":" in shown else shown
        address = settings.PUBLIC_URL or f"http://{shown}:{port}"
        logger.info("Serving on %s:%s", host, port)
        self.stdout.write(_("Juanzong is running at %(address)s/") % {"address": address})
        if not libraries.is_set_up():
            link = address + reverse("setup", args=[libraries.setup_token()])
            self.stdout.write(_("Open this one-time link to set it up:") + f"\n{link}")
        self.stdout.flush()

    def _listen(self, host: str, port: int) -> Any:
        proxy = {"trusted_proxy": "*", "trusted_proxy_headers": "x-forwarded-for x-forwarded-proto"}
        try:
            if port not in range(2**16):  # The resolver would wrap it round without a word.
                raise ValueError("0-65535")
            return create_server(
                get_wsgi_application(),
                host=host,
                port=port,
                threads=THREADS,
                connection_limit=500,
                ident="Juanzong",
                max_request_body_size=2 * MAX_FILE_BYTES,
                **(proxy if settings.BEHIND_HTTPS_PROXY else {}),
            )
        except (OSError, ValueError, OverflowError) as error:
            message = _("Cannot listen on %(host)s:%(port)s (%(reason)s). Try another --port.")
            raise Refusal(message % {"host": host, "port": port, "reason": error}) from None


def _stop(*signalled: object) -> None:
    """Jobs in hand are waited for, unless a second signal comes."""
    for number in STOP_SIGNALS:
        signal.signal(number, signal.SIG_DFL)
    raise SystemExit


def _pango_probe() -> subprocess.Popen[bytes]:
    """In a process of its own, which keeps WeasyPrint out of the server's memory."""
    command = [sys.executable, "-c", "import weasyprint"]
    return subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
