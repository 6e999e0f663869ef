"""Listening for Z39.50 clients. Each has a thread that waits; two threads do the searching."""

import logging
import socket
import threading
import time
from collections.abc import Callable
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import suppress

from django.db import close_old_connections

from catalog.publishing import limits
from catalog.publishing.allowances import Places, Rate, caller
from catalog.publishing.z3950 import framing, messages
from catalog.publishing.z3950.messages import Closing, Message
from catalog.publishing.z3950.session import Session

logger = logging.getLogger(__name__)

SEARCHERS = 2  # And so as many connections to the database.
POLL_SECONDS = 0.5
LINGER_SECONDS = 1


def serve(listener: socket.socket) -> None:
    """Answers until the listening socket is closed, or the process is told to stop."""
    places, rate = Places(limits.CONNECTIONS, limits.CONNECTIONS_EACH), Rate()
    searchers = ThreadPoolExecutor(SEARCHERS, thread_name_prefix="z3950")

    def attend(client: socket.socket, who: str) -> None:
        try:
            with client, suppress(OSError):
                _converse(client, lambda: rate.paces(who), searchers)
        finally:
            places.leave(who)

    listener.settimeout(POLL_SECONDS)
    try:
        while listener.fileno() != -1:
            try:
                client, address = listener.accept()
            except OSError:  # Nobody came, or there is no descriptor to spare just now.
                time.sleep(0.01)
                continue
            who = caller(address[0])
            if places.take(who):
                threading.Thread(target=attend, args=(client, who), daemon=True).start()
            else:
                _turn_away(client)
    finally:
        searchers.shutdown(cancel_futures=True)


def _turn_away(client: socket.socket) -> None:
    with client, suppress(OSError):
        client.setblocking(False)
        client.send(messages.encode(messages.close(Closing.RESOURCES, "Too many connections")))
        client.recv(limits.REQUEST_BYTES)  # Closing with this unread would discard our answer.


def _converse(client: socket.socket, may_ask: Callable[[], bool], searchers: Executor) -> None:
    client.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)
    session, kind = Session(), ""
    while kind != "close":
        try:
            client.settimeout(limits.IDLE_SECONDS if session.is_open else limits.MESSAGE_SECONDS)
            if not client.recv(1, socket.MSG_PEEK):
                return
            request = messages.decode(framing.read_message(_reader(client, limits.MESSAGE_SECONDS)))
        except framing.Malformed as fault:
            reply = messages.close(Closing.PROTOCOL_ERROR, fault)
        except TimeoutError:
            reply = messages.close(Closing.IDLE)
        else:
            if may_ask():
                reply = searchers.submit(_answer, session, request).result()
            else:
                reply = messages.close(Closing.RESOURCES, "Too many requests")
        kind = reply[0]
        client.settimeout(limits.MESSAGE_SECONDS)
        client.sendall(messages.encode(reply))
    client.shutdown(socket.SHUT_WR)
    _reader(client, LINGER_SECONDS)(limits.REQUEST_BYTES * 32)  # So that the Close is not lost.


def _reader(client: socket.socket, seconds: float) -> Callable[[int], bytes]:
    """One deadline for all its reads, so that a byte now and then holds nothing open."""
    deadline = time.monotonic() + seconds

    def read(count: int) -> bytes:
        data = bytearray()
        while len(data) < count:
            if (left := deadline - time.monotonic()) <= 0:
                raise TimeoutError
            client.settimeout(left)
            if not (more := client.recv(count - len(data))):
                raise ConnectionAbortedError
            data += more
        return bytes(data)

    return read


def _answer(session: Session, request: Message) -> Message:
    close_old_connections()
    try:
        return session.answer(request)
    except Exception:
        logger.exception("A Z39.50 request failed")
        return messages.close(Closing.SYSTEM_PROBLEM)
    finally:
        close_old_connections()
