from threading import Barrier
from types import SimpleNamespace

from config.server.http import Threads


def test_threads_start_as_they_are_needed_up_to_the_limit(settings):
    settings.SERVER_THREADS = 3
    threads, together = Threads(), Barrier(4)
    assert not threads.threads
    for _ in range(3):
        threads.add_task(SimpleNamespace(service=lambda: together.wait(60)))
    threads.add_task(SimpleNamespace(service=lambda: None, cancel=lambda: None))
    together.wait(60)
    assert len(threads.threads) == 3
    threads.shutdown()
