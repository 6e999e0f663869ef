"""The statements, headings and note that a typed statement calls for."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from catalog.cnmarc.responsibility.credits import Credit, read_credits
from catalog.cnmarc.responsibility.headings import Name, heading, is_issuer
from catalog.cnmarc.responsibility.script import as_entered
from dossiers.chinese.names import plain
from dossiers.chinese.roles import AUTHOR_ROLES, EQUAL_ROLES, SECONDARY_ROLES

MOST_NAMES = 3  # Book rules 200, 6.3
MOST_ROLES = 3  # Book rules 7XX, 5
LONGEST_STATEMENT = 1000

_ROLES_NAMING_A_PERSON = ("者", "主编", "总编", "编剧", "导演", "顾问", "主演", "主笔", "指挥")


class Proposal(NamedTuple):
    """The first of `statements` is 200$f and the rest are 200$g; `note` is for a 304."""

    statements: tuple[str, ...] = ()
    names: tuple[Name, ...] = ()
    note: str = ""


@lru_cache(maxsize=1024)
def propose(statement: str, *, supplied: bool = False, publisher: str = "") -> Proposal:
    """`publisher` is who 本社 stands for (Book rules 711, 3.3)."""
    if len(statement) > LONGEST_STATEMENT:
        return Proposal((statement,))
    credits = read_credits(statement)
    statements = tuple(_statement(credit, supplied) for credit in credits)
    notes = [_note(credit) for credit in credits if len(credit.names) > MOST_NAMES]
    return Proposal(_settled(statements), _names(credits, statement, publisher), "；".join(notes))


def _settled(statements: tuple[str, ...]) -> tuple[str, ...]:
    """Closing up the spaces of an odd statement can change how it reads the next time."""
    for _ in range(10):
        again = tuple(_statement(credit, False) for credit in read_credits(";".join(statements)))
        if again == statements:
            break
        statements = again
    return statements


def _statement(credit: Credit, supplied: bool) -> str:
    if len(credit.names) > MOST_NAMES:
        names = f"{credit.names[0]}[等]"
    else:
        names = "，".join(credit.names) + credit.others
    gap = " " if credit.wording.isascii() else ""
    if not (names and credit.wording):
        text = names or credit.wording
    elif not credit.leads:
        text = names + gap + credit.wording
    elif credit.colon or len(credit.wording) == 1 or len(credit.roles) > 1:
        text = f"{credit.wording}：{names}"
    else:
        text = credit.wording + gap + names
    if not (supplied or credit.bracketed):
        return text
    inner = "[等]".join(part.replace("[", "").replace("]", "") for part in text.split("[等]"))
    return f"[{inner}]"


def _note(credit: Credit) -> str:
    """Part of the record, and so in Chinese whatever the language of the interface."""
    role = credit.roles[0] if len(credit.roles) == 1 and not credit.wording.isascii() else "责任"
    who = role if plain(role).endswith(_ROLES_NAMING_A_PERSON) else f"{role}者"
    return f"{who}还有：{'，'.join(credit.names[1:])}{'等' if credit.others else ''}"


def entered(credits: list[Credit]) -> Iterator[tuple[Credit, str]]:
    """The names that may have a heading, as they were typed."""
    for credit in [credit for credit in credits if credit.names][:MOST_ROLES]:
        for typed in credit.names if len(credit.names) <= MOST_NAMES else credit.names[:1]:
            yield credit, typed


def _is_secondary(credit: Credit, earlier: list[Credit]) -> bool:
    after_author = any(plain(role) in AUTHOR_ROLES for each in earlier for role in each.roles)
    return bool(credit.roles) and all(
        role in SECONDARY_ROLES or (after_author and role not in EQUAL_ROLES)
        for role in map(plain, credit.roles)
    )


def _names(credits: list[Credit], statement: str, publisher: str) -> tuple[Name, ...]:
    names: dict[tuple[str, str], Name] = {}
    for credit, typed in entered(credits):
        if publisher and is_issuer(typed) and len(typed) == 2:
            name: Name | None = Name(as_entered(publisher, publisher), is_body=True)
        else:
            name = heading(as_entered(typed, statement))
        if not name:
            continue
        # Two people may share a surname, which is all of a Western heading.
        key = next(
            (key for key in names if key[0] == name.text and name.original in ("", key[1])),
            (name.text, name.original),
        )
        known = names.get(key, name._replace(secondary=True))
        roles = (as_entered(role, statement) for role in credit.roles)
        earlier = [each for each in credits[: credits.index(credit)] if each.names]
        names[key] = known._replace(
            roles=tuple(dict.fromkeys([*known.roles, *roles])),
            secondary=known.secondary and _is_secondary(credit, earlier),
        )
    return tuple(names.values())
