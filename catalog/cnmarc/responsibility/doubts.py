"""Where the headings drawn from a statement are only a guess."""

import re
from collections.abc import Iterator
from functools import lru_cache

from catalog.cnmarc.regions import region_of
from catalog.cnmarc.responsibility.credits import Credit, read_credits
from catalog.cnmarc.responsibility.headings import Name, heading, is_issuer, names_nobody
from catalog.cnmarc.responsibility.proposal import LONGEST_STATEMENT, entered
from catalog.cnmarc.responsibility.script import merged_characters
from catalog.cnmarc.responsibility.tokens import tidy
from dossiers.base.guesses import Guess
from dossiers.base.phrases import Phrase
from dossiers.chinese.names import BODY_ENDINGS, has_body_word, is_chinese_person, plain
from dossiers.chinese.roles import ALL_ROLES, DOUBTFUL_ROLES
from dossiers.chinese.text import has_han

# Each may end a given name, or begin a role: 张文选编.
_NAME_OR_ROLE = frozenset("文选书原汇修增宣承采创合重续敬谨同自")
_SELDOM_A_NAME = DOUBTFUL_ROLES - set("文书修发立启宣")
_MAY_BE_A_SHOP = tuple("堂记行会园班号坊店团队")
_OFFICE_ENDING = re.compile("(?:[长员师]|主任|书记|主席|经理|教授|记者|艺人|名伶|家|政委)：?$")
_PLACE = re.compile(".{2,}[省市县区镇]")
_TWO_BODIES = re.compile(
    "[局馆厂会社团联委院司](?:.{2,4}[省市县区]..|[编著主和与及](?![辑纂写委导剧]))"
)
_ENDS_A_BODY = (*BODY_ENDINGS, *"局部院馆厂署厅处所室组社站校司心学构地盟道家居间央大宫")


@lru_cache(maxsize=1024)
def doubts(statement: str, publisher: str = "") -> tuple[Guess, ...]:
    """Each value is a name as typed. Each alternative is the whole statement, typed another way."""
    if len(statement) > LONGEST_STATEMENT:
        return (Guess(statement, Phrase("This is too long to draw headings from.")),)
    credits = read_credits(statement)
    found = [
        guess
        for credit, typed in entered(credits)
        for guess in _about(typed, credit, statement, publisher)
    ]
    if len(credits) > 1:
        found += [
            Guess(each.wording, Phrase("Nobody is named for “%(role)s”.", role=each.wording))
            for each in credits
            if not each.names
        ]
    return tuple(found)


def _about(typed: str, credit: Credit, statement: str, publisher: str) -> Iterator[Guess]:
    name = heading(typed)
    if name is None:
        if doubt := _left_out(typed, publisher):
            yield Guess(typed, doubt)
    elif guess := _cut(typed, credit, statement) or _shortened(typed, credit, statement):
        yield guess
    elif doubt := _as_body(name) if name.is_body else _as_person(name, typed):
        yield Guess(typed, doubt)
    elif not name.is_body and (merged := merged_characters(name.text, statement)):
        doubt = Phrase(
            "%(characters)s in “%(name)s” was simplified. Correct the heading if it stays.",
            characters="、".join(merged),
            name=typed,
        )
        yield Guess(typed, doubt)


def _left_out(typed: str, publisher: str) -> Phrase | None:
    if names_nobody(typed.strip("[]")) or "《" in typed:
        return None
    if is_issuer(typed):
        if publisher and plain(typed) == "本社":
            return None
        return Phrase(
            "“%(name)s” stands for a body. See that a heading gives its full name.", name=typed
        )
    return Phrase(
        "“%(name)s” is taken for a group formed for one work, and has no heading.", name=typed
    )


def _cut(typed: str, credit: Credit, statement: str) -> Guess | None:
    """Where a name ends and its role begins, when nothing stands between them."""
    text, wording = tidy(statement), credit.wording
    if not is_chinese_person(typed) or credit.leads:
        return None
    if not wording and len(typed) == 3 and plain(typed[-1]) in _SELDOM_A_NAME:
        other = f"{typed[:2]} {typed[2]}"
    elif len(typed) == 2 and typed + wording in text and _may_lend(plain(wording)):
        other = f"{typed}{wording[0]} {wording[1:]}"
    else:
        return None
    doubt = Phrase("It is not certain where the name ends in “%(text)s”.", text=typed + wording)
    ways = (f"{typed} {wording}", other) if wording else (other,)
    return Guess(typed, doubt, tuple(text.replace(typed + wording, way) for way in ways))


def _shortened(typed: str, credit: Credit, statement: str) -> Guess | None:
    """In 汾江区文化局、教育局 the second body goes without its place."""
    place = _PLACE.match(plain(credit.names[0]))
    if not place or len(typed) > 4 or not has_body_word(typed) or _PLACE.match(plain(typed)):
        return None
    whole = credit.names[0][: place.end()] + typed
    doubt = Phrase("“%(name)s” may be short for %(whole)s.", name=typed, whole=whole)
    return Guess(typed, doubt, (whole.join(statement.rsplit(typed, 1)),))


def _may_lend(wording: str) -> bool:
    return wording[:1] in _NAME_OR_ROLE and wording[1:] in ALL_ROLES


def _as_body(name: Name) -> Phrase | None:
    simple, field = plain(name.text), name.field()
    if field.indicators == "12":
        if field.first("f"):
            return None
        return Phrase(
            "“%(name)s” is taken for a meeting. Add its year and place in brackets, "
            "as (1983：佛山).",
            name=name.text,
        )
    simple = re.sub(r"\([^()]*\)$", "", simple)
    if not has_han(simple) and has_body_word(simple):
        return None
    is_plain = has_body_word(simple) or (len(simple) > 3 and simple[-1] in "会团队班堂店")
    if is_plain and simple.endswith(_ENDS_A_BODY) and not _runs_on(simple):
        return None
    return Phrase(
        "“%(name)s” is taken for the whole name of one body. Check the heading.", name=name.text
    )


def _runs_on(simple: str) -> bool:
    """A second body, or a role, in the middle of a name: 佛山市文化局佛山市总工会."""
    is_branch = simple.startswith(("中国", "中华", "中共", "政协", "共青团"))
    return not is_branch and bool(_TWO_BODIES.search(simple))


def _as_person(name: Name, typed: str) -> Phrase | None:
    simple = plain(name.text)
    if name.prefix or name.original or "·" in typed:
        return None
    before = plain(typed).partition(simple)[0].strip("[")
    if before and not _OFFICE_ENDING.search(before):
        return Phrase("Only “%(name)s” is taken from “%(text)s”.", name=name.text, text=typed)
    if is_chinese_person(simple) and not simple.endswith(_MAY_BE_A_SHOP) and not region_of(simple):
        return None
    return Phrase("“%(name)s” is taken for a person. Check the heading.", name=name.text)
