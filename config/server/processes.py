"""Several processes under gunicorn's arbiter, which forks them and replaces one that dies."""

import os
import signal
import socket
import sys
import threading
import time
from collections.abc import Callable, Sequence
from typing import Any

from gunicorn.app.base import BaseApplication
from gunicorn.arbiter import Arbiter
from gunicorn.workers.base import Worker

from dossiers.jobs.worker import GRACE_SECONDS

Duty = Callable[[], None]  # Goes on until SystemExit.


class Process(Worker):
    duty: Duty

    def init_signals(self) -> None:
        super().init_signals()
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the arbiter to act on.
        signal.signal(signal.SIGQUIT, lambda *signalled: os._exit(0))

    def handle_exit(self, *signalled: object) -> None:
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        sys.exit()

    def run(self) -> None:
        threading.Thread(target=self._end_with_arbiter, daemon=True).start()
        self.duty()

    def _end_with_arbiter(self) -> None:
        while os.getppid() == self.ppid:
            time.sleep(0.2)
        os._exit(1)


class _Application(BaseApplication):
    def __init__(self, duties: Sequence[Duty]) -> None:
        self.duties = duties
        super().__init__()

    def load_config(self) -> None:
        for name, value in {
            "workers": len(self.duties),
            "worker_class": Process,
            "pre_fork": self._give_duty,
            "timeout": 0,
            "graceful_timeout": GRACE_SECONDS + 5,
            "control_socket_disable": True,
            "loglevel": "error",
        }.items():
            self.cfg.set(name, value)

    def load(self) -> None:
        pass

    def _give_duty(self, arbiter: Any, process: Process) -> None:
        vacant = list(self.duties)
        for living in arbiter.WORKERS.values():
            vacant.remove(living.duty)
        process.duty = vacant[0]


class _Arbiter(Arbiter):
    handle_int = handle_hup = Arbiter.handle_term

    def handle_ttin(self) -> None:
        """The duties are fixed, and so is the number of processes."""

    handle_ttou = handle_usr2 = handle_ttin


def run(duties: Sequence[Duty], sockets: Sequence[socket.socket]) -> None:
    """Ends in SystemExit, in the arbiter and in each process."""
    arbiter = _Arbiter(_Application(duties))
    arbiter.LISTENERS = list(sockets)
    arbiter.run()
