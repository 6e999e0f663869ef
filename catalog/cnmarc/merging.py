"""Putting together two people's changes to one draft.

The unit is what a person sees as one box: a position of the leader, a field's indicators, one
subfield. Only a box that both changed, and differently, is a clash.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from difflib import SequenceMatcher
from typing import Any, NamedTuple, TypeVar

from catalog.cnmarc import editing
from catalog.cnmarc.dictionary import FIELDS
from catalog.cnmarc.draft import Draft
from catalog.cnmarc.formats.lines import field_content
from catalog.cnmarc.record import NAME_TAGS, Field, Marc

T = TypeVar("T")

_PROPOSED_TAGS = (*NAME_TAGS, "304")


class Clash(NamedTuple):
    """`box` is a tag, with a subfield code or a position where the clash is that narrow."""

    box: str
    mine: str
    theirs: str


class Merged(NamedTuple):
    draft: Draft
    clashes: list[Clash]


def merge(base: Draft, mine: Draft, theirs: Draft, *, mine_wins: bool = False) -> Merged:
    """`mine` and `theirs` were each made from `base`. `mine_wins` settles only the clashes."""
    if theirs == base or mine == base:
        return Merged(mine if theirs == base else theirs, [])
    merger = _Merger(mine_wins)
    return Merged(merger.draft(base, mine, theirs), merger.clashes)


class _Merger:
    def __init__(self, mine_wins: bool) -> None:
        self.mine_wins = mine_wins
        self.clashes: list[Clash] = []

    def draft(self, base: Draft, mine: Draft, theirs: Draft) -> Draft:
        was, my, their = (editing.statements_in(each.marc) for each in (base, mine, theirs))
        if was not in (my, their) and my != their:
            self.box("200$f", was, my, their)
            if self.mine_wins:
                theirs = _unstated(theirs, base)
            else:
                mine = _unstated(mine, base)
        marc = self.marc(base.marc, mine.marc, theirs.marc)
        merged = theirs.with_marc(marc)._replace(
            author_number=self.box("905", *(each.author_number for each in (base, mine, theirs))),
            statement=(theirs if mine.statement == base.statement else mine).statement,
        )
        carried = base.with_marc(mine.marc)
        for text in mine.readings:
            if chosen := dict(mine.choices_for(text).items() - carried.choices_for(text).items()):
                merged = merged.choosing(text, chosen)
        return merged

    def box(self, name: str, base: T, mine: T, theirs: T) -> T:
        if mine in (base, theirs):
            return theirs
        if theirs == base:
            return mine
        self.clashes.append(Clash(name, _shown(mine), _shown(theirs)))
        return mine if self.mine_wins else theirs

    def marc(self, base: Marc, mine: Marc, theirs: Marc) -> Marc:
        positions = enumerate(zip(base.leader, mine.leader, theirs.leader, strict=False))
        leader = "".join(self.box(f"LDR/{at}", *codes) for at, codes in positions)
        was, my, their = (_by_kind(each.fields) for each in (base, mine, theirs))
        merged = {
            kind: _merge_lists(was[kind], my[kind], their[kind], self.field, self.new_fields)
            for kind in sorted({*was, *my, *their})
        }
        # An imported record's fields need not be in order: keep that of whoever last set it.
        ordered = mine if _tags(theirs) == _tags(base) else theirs
        kinds = [_kind(field) for field in ordered.fields]
        marc = Marc(leader, tuple(merged[kind].pop(0) for kind in kinds if merged[kind]))
        marc = marc.adding(*(field for rest in merged.values() for field in rest))
        if all(_tags(each) == sorted(_tags(each)) for each in (mine, theirs)):
            return marc.with_fields(sorted(marc.fields, key=lambda field: field.tag))
        return marc

    def new_fields(self, mine: list[Field], theirs: list[Field]) -> list[Field]:
        """Two new notes or names both stay. There is one 210, and one class to shelve by."""
        tag = mine[0].tag
        if tag == "690":
            return self.box(tag, [], mine, theirs)
        if tag in FIELDS and not FIELDS[tag].repeatable:
            field = self.field(Field(tag, theirs[0].indicators), mine[0], theirs[0])
            return [*filter(None, [field]), *theirs[1:], *mine[1:]]
        return theirs + mine

    def field(self, base: Field, mine: Field | None, theirs: Field | None) -> Field | None:
        if not (mine and theirs) or base in (mine, theirs) or mine == theirs:
            return self.box(base.tag, base, mine, theirs)
        tag = self.box(base.tag, base.tag, mine.tag, theirs.tag)
        indicators = self.box(base.tag, base.indicators, mine.indicators, theirs.indicators)
        sides = [each._replace(tag=tag, indicators=indicators) for each in (base, mine, theirs)]
        if not _splits(*sides):
            return self.box(tag, *sides)
        merged = sides[1] if _codes(theirs) == _codes(base) else sides[2]
        for code in dict.fromkeys(_codes(base) + _codes(mine) + _codes(theirs)):
            values = self.subfields(f"{tag}${code}", *(each.values(code) for each in sides))
            if values != merged.values(code):
                merged = editing.set_values(merged, code, values)
        return merged

    def subfields(
        self, name: str, base: list[str], mine: list[str], theirs: list[str]
    ) -> list[str]:
        return _merge_lists(
            base,
            mine,
            theirs,
            lambda was, my, their: self.box(name, was, my, their),
            lambda my, their: self.box(name, [], my, their),
        )


def _unstated(draft: Draft, base: Draft) -> Draft:
    """Without its change of statement, and the headings that the change proposed."""
    marc = editing.set_statements(draft.marc, editing.statements_in(base.marc))
    if draft.statement not in ("", base.statement):
        marc = marc.without(*_PROPOSED_TAGS).adding(*base.marc.all(*_PROPOSED_TAGS))
    return draft.with_marc(marc)._replace(statement=base.statement)


def _splits(base: Field, *changed: Field) -> bool:
    """Whether the changes are to subfields that mean the same wherever they stand."""
    rule = FIELDS.get(base.tag)
    return (
        rule is not None
        and "1" not in _codes(base)
        and all(
            each.data == base.data
            and set(_codes(each) + _codes(base)) <= rule.subfields.keys()
            and (each == base or sorted(each.subfields) != sorted(base.subfields))
            for each in changed
        )
    )


def _merge_lists(
    base: list[T],
    mine: list[T],
    theirs: list[T],
    changed: Callable[[T, T | None, T | None], T | None],
    added: Callable[[list[T], list[T]], list[T]],
) -> list[T]:
    """`changed` merges what became of one entry; `added`, what both put in the same place."""
    if theirs == base or mine in (base, theirs):
        return list(mine if theirs == base else theirs)
    (my_kept, my_new), (their_kept, their_new) = _followed(base, mine), _followed(base, theirs)
    also_theirs = [each for new in their_new for each in new]
    merged: list[T] = []
    for at, (new, their) in enumerate(zip(my_new, their_new, strict=True)):
        my = [each for each in new if each not in also_theirs]
        merged += added(my, their) if my and their else my + their
        if at < len(base) and (entry := changed(base[at], my_kept[at], their_kept[at])) is not None:
            merged.append(entry)
    return merged


def _followed(base: list[T], side: list[T]) -> tuple[list[T | None], list[list[T]]]:
    """What each entry of `base` became, and what was put before each and after the last."""
    kept: list[T | None] = [None] * len(base)
    new: list[list[T]] = [[] for _ in range(len(base) + 1)]
    for _kind, start, end, first, last in SequenceMatcher(None, base, side, False).get_opcodes():
        pairs = _paired(base[start:end], side[first:last])
        place = start
        for offset, entry in enumerate(side[first:last]):
            if offset in pairs:
                kept[start + pairs[offset]] = entry
                place = start + pairs[offset] + 1
            else:
                new[place].append(entry)
    return kept, new


def _paired(old: Sequence[T], new: Sequence[T]) -> dict[int, int]:
    """For each new entry that is a rewording, the old one that it is most like."""
    if len(old) == len(new):
        return {at: at for at in range(len(old))}
    pairs: dict[int, int] = {}
    for _unlikeness, at, was in sorted(
        (-SequenceMatcher(None, _shown(before), _shown(after)).quick_ratio(), at, was)
        for was, before in enumerate(old)
        for at, after in enumerate(new)
    ):
        if at not in pairs and was not in pairs.values():
            pairs[at] = was
    return pairs


def _kind(field: Field) -> str:
    """A heading is the same row whether it is a person's or a body's."""
    return "7" if field.tag in NAME_TAGS else field.tag


def _by_kind(fields: Iterable[Field]) -> dict[str, list[Field]]:
    grouped = defaultdict(list)
    for field in fields:
        grouped[_kind(field)].append(field)
    return grouped


def _tags(marc: Marc) -> list[str]:
    return [field.tag for field in marc.fields]


def _codes(field: Field) -> list[str]:
    return [code for code, _value in field.subfields]


def _shown(value: Any) -> str:
    if isinstance(value, Field):
        return field_content(value)
    return "；".join(map(_shown, value)) if isinstance(value, list) else value or ""
