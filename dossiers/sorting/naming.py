"""A title for a group, from what its items share (零散资料整理与编目规范 §4.3), and the reason."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from dossiers.base.phrases import Phrase
from dossiers.chinese.names import is_chinese_person
from dossiers.sorting.clues import Clues
from dossiers.sorting.lexicon import SURE, Kind, meanings, subjects
from dossiers.sorting.places import Place

MATERIALS, MISCELLANY = "资料", "零散资料"
_LONGEST_NAME = 8
# Two plays that name their opera are enough to name it for the rest.
_OF_THE_STAGE = ("剧本", "戏单", "唱本", "乐谱")


class Shared(NamedTuple):
    """Something that `items` of a group have in common. It is stored, and worded when shown."""

    kind: str
    name: str
    items: int
    words: str = ""

    @property
    def phrase(self) -> Phrase:
        values = {"name": self.name, "count": self.items, "words": self.words}
        return {
            "form": Phrase("Items of the form “%(name)s”: %(count)s (%(words)s).", **values),
            "theme": Phrase("Items about “%(name)s”: %(count)s (%(words)s).", **values),
            "body": Phrase("Items that name %(name)s: %(count)s.", **values),
            "name": Phrase("Items that have “%(name)s” in their wording: %(count)s.", **values),
            "person": Phrase("Items by %(name)s: %(count)s.", **values),
            "place": Phrase("Few items name a place, so %(name)s is a guess.", **values),
            "dossier": Phrase("They are like the title and items of %(name)s.", **values),
        }.get(self.kind, Phrase("No shared subject was found."))


class Naming(NamedTuple):
    title: str
    other_titles: list[str]
    is_form: bool
    shared: list[Shared]


def _commonest(found: Iterable[str]) -> tuple[str, int]:
    return next(iter(Counter(found).most_common(1)), ("", 0))


def main_place(items: Sequence[Clues], least_share: float) -> Place | None:
    """The narrowest place that takes in nearly all the places named."""
    named = [max(each.places, key=lambda place: place.level) for each in items if each.places]
    holding = Counter(each for place in named for each in place.outwards())
    enough = max(0.7 * len(named), least_share * len(items), min(2, len(items)))
    fitting = [place for place, count in holding.items() if count >= enough]
    return max(fitting, key=lambda place: (place.level, holding[place], place.code), default=None)


def _subject(items: Sequence[Clues], *kinds: Kind) -> Shared:
    """Its name is the word that most of the items use, or else the lexicon's heading."""
    sure = (h for clues in items for h in clues.sure_subjects if subjects()[h].kind in kinds)
    heading, count = _commonest(sure)
    kind = "theme" if Kind.THEME in kinds else "form"
    if not heading:
        return Shared(kind, "", 0)
    used = Counter(w for clues in items for w in dict.fromkeys(clues.words.get(heading, ())))
    names = Counter({word: used[word] for word in subjects()[heading].names})
    name, uses = names.most_common(1)[0]
    is_apt = uses >= 0.6 * names.total() and uses >= count * (0.3 if kind == "theme" else 0.6)
    words = "、".join(word for word, _uses in used.most_common(4))
    holders = sum(heading in clues.subjects for clues in items)
    return Shared(kind, name if is_apt else heading, holders, words)


def _body(items: Sequence[Clues]) -> Shared:
    key, count = _commonest(key for clues in items for key in clues.bodies)
    spellings = Counter(clues.bodies[key] for clues in items if key in clues.bodies)
    name = max(spellings, key=lambda each: spellings[each] * len(each) ** 2, default="")
    return Shared("body", name, count)


def _name(items: Sequence[Clues]) -> Shared:
    """The longest stretch of wording that recurs, leaving out the lexicon's own words."""
    found: Counter[str] = Counter()
    for clues in items:
        text = " ".join([*clues.runs, *clues.signed, *clues.read])
        for word in {w for words in clues.words.values() for w in words}:
            if len(word) > 1 and SURE in meanings()[word].values():
                text = text.replace(word, " ")
        stretches = (
            run[start:end]
            for run in text.split()
            for start in range(len(run))
            for end in range(start + 2, min(len(run), start + _LONGEST_NAME) + 1)
        )
        found.update(list(dict.fromkeys(stretches)))
    name, count = next(iter(found.most_common(1)), ("", 0))
    longer = [each for each in found if name in each and found[each] >= max(2, 0.7 * count)]
    name = max(longer, key=len, default=name)
    return Shared("name", name, found[name])


def _is_person(shared: Shared) -> bool:
    """Two characters are as often a word that begins with a surname: 秋色."""
    is_name = shared.kind == "name" and len(shared.name) > 2 and is_chinese_person(shared.name)
    return is_name or shared.kind == "person"


def name_group(items: Sequence[Clues], usual_place: Place | None = None) -> Naming:
    """`usual_place` is where the table's items mostly come from."""
    theme, body, name = _subject(items, Kind.THEME), _body(items), _name(items)
    form = _subject(items, Kind.FORM)
    person = Shared("person", *_commonest(each for clues in items for each in clues.people))

    def most(shared: Shared, share: float) -> bool:
        return shared.items >= max(share * len(items), min(2, len(items)))

    if not any(most(each, 0.6) for each in (form, theme, body, name)):
        form = _subject(items, Kind.FORM, Kind.MINOR_FORM)
    is_form = most(form, 0.6) and form.items >= max(body.items, name.items)
    owner = next((each for each in (body, name, person) if most(each, 0.6)), None)
    if is_form:
        has_theme = most(theme, 0.1 if form.name in _OF_THE_STAGE else 0.6)
        lead = owner or (theme if has_theme else None)
        used = [lead, form] if lead else [form]
    elif most(body, 0.5):
        used = [body]
    elif most(name, 0.5) and most(theme, 0.6) and not _is_person(name):
        used = [name, theme]
    else:
        used = [max((theme, name, person), key=lambda each: each.items)]
    used = [each for each in used if most(each, 0)]
    subject = "".join(each.name for each in used)
    subject += "" if is_form else MATERIALS if subject else MISCELLANY

    own_place = main_place(items, 0.2)
    place = own_place or usual_place
    is_placed = body in used and any(p.name in body.name for c in items for p in c.places)
    prefix = place.name if place and not is_placed and not any(map(_is_person, used)) else ""
    others = [prefix + each.name + MATERIALS for each in (theme, name) if most(each, 0.4)]
    others += [prefix + form.name] if most(form, 0.4) else []
    shared = used + [each for each in (form, theme) if each not in used and most(each, 0.5)]
    shared = shared or [Shared("", "", 0)]
    shared += [Shared("place", prefix, 0)] if prefix and not own_place else []
    spelling = {code: each for clues in items for code, each in clues.spelling.items()}
    title, *others = dict.fromkeys(
        each.translate(spelling) for each in (prefix + subject, subject, *others)
    )
    return Naming(title, others, is_form, shared)
