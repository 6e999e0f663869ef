"""A Z39.50 client, as far as the server can tell."""

import socket
from typing import Any

from catalog.publishing.z3950 import messages
from catalog.publishing.z3950.messages import Fields, Message
from catalog.publishing.z3950.queries import ANY_USE, BIB1, USE

TIMEOUT_SECONDS = 60


def init(**more: Any) -> Message:
    sizes = {"messageSize": 2**20, "recordSize": 2**20}
    return "initRequest", {"versions": (b"\xe0", 3), "options": (b"\xc0", 2), **sizes, **more}


def term(text: bytes, attributes: dict[int, int] | None = None) -> tuple[str, Any]:
    pairs = [{"type": kind, "value": n} for kind, n in (attributes or {USE: ANY_USE}).items()]
    return "operand", ("term", {"attributes": pairs, "value": ("general", text)})


def search(root: tuple[str, Any], records: int = 0, **more: Any) -> Message:
    """The response brings the first `records`."""
    return "searchRequest", {
        "smallSet": records,
        "largeSet": 2**30,
        "ofMediumSet": records,
        "replace": 1,
        "resultSet": b"default",
        "databases": [b"juanzong"],
        "query": ("type1", {"attributeSet": BIB1, "root": root}),
        **more,
    }


class Client:
    def __init__(self, port: int) -> None:
        self.socket = socket.create_connection(("127.0.0.1", port), TIMEOUT_SECONDS)
        self._replies = self.socket.makefile("rb")

    def ask(self, request: Message) -> Fields:
        self.socket.sendall(messages.encode(request))
        return self.reply()[1]

    def reply(self) -> Message:
        """Our server states every length."""
        head = self._replies.read(2)
        head += self._replies.read(1) if head[0] & 0x1F == 0x1F else b""
        length = head[-1]
        if length > 0x80:
            head += (digits := self._replies.read(length - 0x80))
            length = int.from_bytes(digits)
        return messages.decode(head + self._replies.read(length))

    def close(self) -> None:
        self._replies.close()
        self.socket.close()
