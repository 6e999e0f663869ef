from contextlib import closing, suppress
from io import BytesIO

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from catalog.publishing import decisions, limits
from catalog.publishing.z3950 import framing, messages
from catalog.publishing.z3950.messages import Closing
from catalog.publishing.z3950.session import Session
from config.benchmark import publishing_client as z
from tests.catalog.publishing.doors import Association, octets

UTF8_FORM = bytes.fromhex("28d3160100 08")
NEGOTIATION = bytes.fromhex("2a8648ce130f03")


def element(tag, *content):
    body = b"".join(content)
    return bytes.fromhex(tag) + bytes([len(body)]) + body


def framed(data):
    stream = BytesIO(data)

    def read(count):
        if len(got := stream.read(count)) < count:
            raise EOFError
        return got

    return framing.read_message(read)


def operation(left, operator, right):
    return "operation", {"left": left, "right": right, "operator": (operator, None)}


def test_use_attributes_and_booleans(shelf):
    association, number = Association(), shelf[1].control_number
    for text, attributes, count in [
        ("佛山", {1: 1016}, 2),
        ("佛山", {1: 4}, 1),
        ("马洪林", {1: 1003}, 2),
        ("马洪林", {1: 4}, 0),
        ("戏曲", {1: 21}, 1),
        ("F4", {1: 20}, 1),
        (number, {1: 12}, 1),
        (number[:-1], {1: 12}, 0),
        (number[:-1], {1: 12, 5: 1}, 3),
        ("龙舟", {1: 4, 3: 1}, 0),
        ("南海", {1: 4, 6: 3}, 0),
        ("南海", {1: 4, 6: 3, 5: 1}, 1),
        ("企业 陶瓷", {1: 4, 4: 1}, 0),
        ("企业 陶瓷", {1: 4, 4: 6}, 1),
    ]:
        reply = association.search(text, attributes)
        assert (reply["succeeded"], reply["count"]) == (True, count), (text, attributes)
    left, right = z.term(b"mahonglin"), z.term(b"taoci")
    for operator, count in (("and", 1), ("or", 2), ("not", 1)):
        assert association.ask(z.search(operation(left, operator, right)))["count"] == count


def test_what_cannot_be_done_is_diagnosed(shelf):
    association, many = Association(), z.term(b"a")
    for _ in range(limits.QUERY_TERMS):
        many = operation(many, "or", z.term(b"a"))
    for request, condition in [
        (z.search(z.term(b"a"), databases=["佛".encode()]), 235),
        (z.search(z.term(b"a", {1: 9999})), 114),
        (z.search(z.term(b"a", {2: 1})), 117),
        (z.search(z.term(b"a", {5: 102})), 120),
        (z.search(z.term(b"a", {9: 1})), 113),
        (z.search(z.term(b"\xff")), 125),
        (z.search(z.term(b"a" * 201)), 11),
        (z.search(("operand", ("resultSet", b"a"))), 18),
        (z.search(many), 6),
    ]:
        reply = association.ask(request)
        assert (reply["succeeded"], reply["diagnostic"]["condition"]) == (False, condition)
    assert association.present()["diagnostic"]["condition"] == 30
    association.search("佛山")
    assert association.search("佛山", replace=0)["diagnostic"]["condition"] == 21
    for asked, condition in [
        ({"start": 3}, 13),
        ({"start": 0}, 13),
        ({"syntax": "1.2.840.10003.5.10"}, 239),
        ({"elements": {"name": b"zz"}}, 25),
    ]:
        assert association.present(**asked)["diagnostic"]["condition"] == condition


def test_a_reply_keeps_to_the_agreed_size_and_says_where_to_go_on(shelf):
    association = Association(messageSize=1000, recordSize=5000)
    reply = association.search("佛山", records=2, reference=b"7")
    assert [reply[name] for name in ("returned", "next", "status", "reference")] == [1, 2, 2, b"7"]
    reply = association.present(2, 50)
    assert [reply[name] for name in ("returned", "next", "status")] == [1, 0, 0]


def test_a_result_set_does_not_outlast_a_hold(shelf, supervisor):
    association = Association()
    association.search("粤剧")
    decisions.hold_back(actor=supervisor, dossier=shelf[0].dossier)
    [gone] = association.present()["records"]
    assert gone["record"][1]["condition"] == 1028


@pytest.mark.parametrize("database", [b"juanzong", b"juanzong-gb"])
@pytest.mark.parametrize("typed_in", ["utf-8", "gbk"])
def test_a_term_is_understood_in_either_encoding(shelf, database, typed_in):
    request = z.search(z.term("陶瓷".encode(typed_in)), records=1, databases=[database])
    [record] = octets(Association().ask(request))
    assert "𠮷祥".encode("gb18030" if database.endswith(b"gb") else "utf-8") in record


def test_a_proposal_with_no_wrapper_is_answered_in_kind(shelf):
    utf8 = element("a1", element("a2", element("82", UTF8_FORM)))

    def other_information(inner):
        external = element("a4", element("06", NEGOTIATION), inner)
        return element("bf8149", element("30", external))

    sizes = element("85", (2**20).to_bytes(8)) + element("86", (2**20).to_bytes(8))
    proposal = other_information(element("a1", utf8, element("83", b"\1")))
    request = element("b4", element("83", b"\5\xe0"), element("84", b"\6\xc0"), sizes, proposal)
    association = Association()
    association.session = Session()
    reply = messages.encode(association.session.answer(messages.decode(framed(request))))
    assert reply.endswith(other_information(element("a2", utf8, element("83", b"\xff"))))
    found = association.search("陶瓷", records=1, databases=[b"juanzong-gb"])
    assert "陶瓷".encode() in octets(found)[0]


TREES = st.recursive(st.binary(max_size=200), lambda inner: st.lists(inner, max_size=4))


@given(st.lists(TREES, max_size=3), st.randoms(use_true_random=False), st.binary(max_size=4))
def test_framing_gives_one_form_however_lengths_were_written(tree, random, following):
    def written(node, form):
        if isinstance(node, bytes):
            return b"\x9f\x81\x53\x82" + len(node).to_bytes(2) + node
        body = b"".join(written(each, form) for each in node)
        return b"\xb4" + (
            b"\x80" + body + b"\0\0" if form() else b"\x84" + len(body).to_bytes(4) + body
        )

    mixed = written(tree, lambda: random.random() < 0.5)
    assert framed(mixed + following) == framed(written(tree, lambda: False))
    with pytest.raises(EOFError):
        framed(mixed[: random.randrange(len(mixed))])


@pytest.mark.parametrize(
    "data",
    [
        b"GET / HTTP/1.1",
        b"\xb4\x84\x7f\xff\xff\xff",
        b"\xb4\xff",
        b"\xb4\x80" * 100,
        b"\xb4\x80" + b"\x04\x00" * 20_000,
        b"\xbf\xff\xff\xff\xff",
        b"\xb4\x02\x04\x05hello",
        b"\xb4\x80\x04\x80",
    ],
    ids=range(8),
)
def test_framing_refuses_without_waiting_for_more(data):
    with pytest.raises(framing.Malformed):
        framed(data)


def test_a_damaged_message_is_refused_or_answered(shelf):
    sets = [("iso10646", {"form": "1.0.10646.1.0.8"}), ("private", {"named": {"octets": b"gbk"}})]
    wrapped = {"proposal": {"characterSets": sets, "forRecords": 1}}
    negotiating = [{"external": {"kind": "1.2.840.10003.15.3", "wrapped": wrapped}}]
    query = operation(z.term("佛山".encode(), {1: 4, 5: 1}), "or", z.term(b"a"))
    present = {"resultSet": b"default", "start": 1, "count": 2, "syntax": "1.2.840.10003.5.1"}
    sound = [z.init(otherInformation=negotiating), z.search(query, 2), ("presentRequest", present)]
    damage = st.lists(st.tuples(st.integers(0, 150), st.integers(0, 255)), min_size=1, max_size=3)
    answered = []

    @settings(max_examples=400)
    @given(st.integers(0, 2), damage)
    def send(which, changes):
        session, data = Session(), bytearray(messages.encode(sound[which]))
        for at, byte in changes:
            data[at % len(data)] = byte
        with suppress(framing.Malformed, EOFError):
            request = messages.decode(framed(bytes(data)))
            for each in [*sound[:which], request]:
                answered.append(messages.decode(messages.encode(session.answer(each)))[0])

    send()
    assert set(answered) == {"initResponse", "searchResponse", "presentResponse", "close"}


def test_the_server_closes_on_what_it_will_not_take(z3950_port, monkeypatch):
    def closing_reason(data):
        with closing(z.Client(z3950_port)) as client:
            client.socket.sendall(data)
            kind, fields = client.reply()
            assert (kind, client.socket.recv(1)) == ("close", b"")
            return fields["reason"]

    assert closing_reason(b"\xb4\x80" * 5000) == Closing.PROTOCOL_ERROR
    assert closing_reason(b"\xbf\x23\x00") == Closing.PROTOCOL_ERROR
    assert closing_reason(messages.encode(z.search(z.term(b"a")))) == Closing.PROTOCOL_ERROR
    assert closing_reason(messages.encode(messages.close(Closing.FINISHED))) == Closing.FINISHED
    monkeypatch.setattr(limits, "BURST_REQUESTS", 0)
    assert closing_reason(messages.encode(z.init())) == Closing.RESOURCES
    monkeypatch.setattr(limits, "MESSAGE_SECONDS", 0.2)
    assert closing_reason(b"") == closing_reason(b"\xb4\x20") == Closing.IDLE


def test_one_address_has_only_so_many_connections(z3950_port):
    clients = [z.Client(z3950_port) for _ in range(limits.CONNECTIONS_EACH + 1)]
    try:
        assert clients[-1].reply()[1]["reason"] == Closing.RESOURCES
        assert clients[0].ask(z.init())["accepted"]
    finally:
        for client in clients:
            client.close()
