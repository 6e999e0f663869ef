"""Asking at each door, as a stranger."""

from functools import cache
from xml.etree import ElementTree

from django.test import Client

from catalog.models.publishing import Opening
from catalog.publishing import decisions
from catalog.publishing.z3950 import messages
from catalog.publishing.z3950.session import Session
from config.benchmark import publishing_client as z


def set_open(administrator, is_open=True, library=None, **settings):
    opening = Opening(library=library or administrator.library, is_open=is_open, **settings)
    decisions.save_opening(actor=administrator, opening=opening)


@cache
def stranger():
    """One for all tests, since a new client takes long to list the static files."""
    return Client()


def page(path="", **asked):
    return stranger().get(f"/catalogue/{path}", asked)


def sru(query=None, **asked):
    asked |= {"query": query} if query is not None else {}
    return ElementTree.fromstring(stranger().get("/sru/", asked).content)


def oai(verb, **asked):
    asked = {name.rstrip("_"): value for name, value in asked.items()}
    return ElementTree.fromstring(stranger().get("/oai/", {"verb": verb, **asked}).content)


def texts(root, name):
    return [each.text for each in root.iterfind(f".//{{*}}{name}")]


def titles(root):
    return [each.text for each in root.iterfind(".//*[@tag='200']/*[@code='a']")]


class Association:
    """A Z39.50 session with no socket. Both requests and replies pass through their encoding."""

    def __init__(self, **init):
        self.session = Session()
        self.opened = self.ask(z.init(**init))

    def ask(self, request):
        reply = self.session.answer(messages.decode(messages.encode(request)))
        return messages.decode(messages.encode(reply))[1]

    def search(self, text, attributes=None, **more):
        return self.ask(z.search(z.term(text.encode(), attributes), **more))

    def present(self, start=1, count=1, **more):
        asked = {"resultSet": b"default", "start": start, "count": count}
        return self.ask(("presentRequest", asked | more))


def octets(reply):
    found = (each["record"] for each in reply.get("records", ()))
    return [bytes(record["external"]["octets"]) for kind, record in found if kind == "found"]
