import socket
import threading

import pytest

from catalog.publishing import gate
from catalog.publishing.z3950 import server
from dossiers.pictures import installed
from tests import make
from tests.catalog.publishing.doors import set_open


@pytest.fixture(autouse=True)
def fresh_gate(monkeypatch):
    monkeypatch.setattr(gate, "gate", gate.Gate())


@pytest.fixture(autouse=True)
def no_reader(monkeypatch):
    monkeypatch.setattr(installed, "is_installed", lambda: False)


@pytest.fixture
def shelf(cataloguer, supervisor, administrator):
    """Three public dossiers, oldest first."""
    set_open(administrator)
    plays = make.approved(
        cataloguer,
        supervisor,
        "200 1#$e油印本$f马洪林，何康乐编",
        "210 ##$a佛山$c佛山市粤剧团$d1983-1990",
        "606 0#$a戏曲",
        "701 #0$a马洪林$4编",
        "701 #0$a何康乐$4编",
    )
    kilns = make.approved(
        cataloguer,
        supervisor,
        "200 1#$f马洪林编",
        "210 ##$a佛山$d民国十五年",
        "701 #0$a马洪林$4编",
        title="石湾陶瓷企业",
        class_number="F426.7",
        items=[("陶瓷价目表", "", 2), ("𠮷祥窑章程 <b>&", "", 3)],
    )
    boats = make.approved(
        cataloguer, supervisor, title="南海龙舟", class_number="K892.1", items=[("秩序册", "", 6)]
    )
    return plays, kilns, boats


@pytest.fixture
def z3950_port(monkeypatch):
    monkeypatch.setattr(server, "POLL_SECONDS", 0.02)
    with socket.create_server(("127.0.0.1", 0)) as listener:
        thread = threading.Thread(target=server.serve, args=[listener])
        thread.start()
        yield listener.getsockname()[1]
    thread.join()
