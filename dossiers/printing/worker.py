"""A process that renders PDFs, and is replaced before WeasyPrint's memory can grow far."""

import gc
import multiprocessing
import platform
import signal
import sys
import threading
from contextlib import suppress
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess

from dossiers.base.phrases import Phrase
from dossiers.base.refusals import Refusal
from dossiers.printing.engine import Order, render

DOCUMENTS_PER_PROCESS = 100
TIMEOUT_SECONDS = 180
IDLE_SECONDS = 15 * 60
PANGO_COMMAND = "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0"
_PANGO_ELSEWHERE = {
    "darwin": "brew install pango",
    "win32": "pacman -S mingw-w64-x86_64-pango (MSYS2)",
    "fedora": "sudo dnf install pango",
    "rhel": "sudo dnf install pango",
    "openeuler": "sudo dnf install pango",
    "suse": "sudo zypper install libpango-1_0-0",
    "arch": "sudo pacman -S pango",
    "alpine": "apk add pango",
}


def pango_advice() -> Phrase:
    systems = [sys.platform]
    with suppress(OSError):
        release = platform.freedesktop_os_release()
        systems += f"{release['ID']} {release.get('ID_LIKE', '')}".lower().split()
    commands = _PANGO_ELSEWHERE | {"debian": PANGO_COMMAND, "ubuntu": PANGO_COMMAND}
    if command := next((commands[each] for each in systems if each in commands), None):
        return Phrase(
            "Printing needs the Pango library. Install it with: %(command)s", command=command
        )
    return Phrase("Printing needs the Pango library. Install your system's pango package.")


def _serve(connection: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        import weasyprint  # noqa: F401
    except OSError:
        has_pango = False
    else:
        has_pango = True
    gc.freeze()
    gc.set_threshold(30_000)  # About once a page, not dozens of times during its layout.
    while True:
        try:
            order = connection.recv()
        except EOFError:
            return
        connection.send(render(order) if has_pango else None)


class Worker:
    def __init__(self) -> None:
        self._turn = threading.Lock()
        self._running: tuple[BaseProcess, Connection] | None = None
        self._rendered = 0
        self._idle: threading.Timer | None = None

    @property
    def pid(self) -> int | None:
        return self._running[0].pid if self._running else None

    def render(self, order: Order) -> bytes:
        with self._turn:
            connection = self._connection()
            try:
                connection.send(order)
                if not connection.poll(TIMEOUT_SECONDS):
                    raise TimeoutError
                pdf: bytes | None = connection.recv()
            except (EOFError, OSError):
                self._stop()
                raise Refusal(Phrase("Printing was interrupted. Try again.")) from None
            self._rendered += len(order.documents)
            if pdf is None:
                self._stop()
                raise Refusal(pango_advice())
            self._rest_later()
            return pdf

    def _rest_later(self) -> None:
        """Each server process has a worker of its own, so an unused one gives its memory back."""
        if self._idle:
            self._idle.cancel()
        self._idle = threading.Timer(IDLE_SECONDS, self._rest)
        self._idle.daemon = True
        self._idle.start()

    def _rest(self) -> None:
        with self._turn:
            self._stop()

    def _connection(self) -> Connection:
        if self._running and (
            self._rendered >= DOCUMENTS_PER_PROCESS or not self._running[0].is_alive()
        ):
            self._stop()
        if not self._running:
            context = multiprocessing.get_context("spawn")
            ours, theirs = context.Pipe()
            process = context.Process(target=_serve, args=[theirs], daemon=True)
            process.start()
            theirs.close()
            self._running, self._rendered = (process, ours), 0
        return self._running[1]

    def _stop(self) -> None:
        if self._running:
            process, connection = self._running
            connection.close()
            process.join(1)
            process.kill()
            self._running = None


worker = Worker()
