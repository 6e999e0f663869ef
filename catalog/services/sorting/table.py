"""What lies on a library's sorting table, group by group."""

import hashlib
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from django.db.models import QuerySet

from catalog.models.slip_text import SlipText
from catalog.search import finding, query
from dossiers.base.limits import VOLUME_CAPACITY
from dossiers.chinese.text import half_width
from dossiers.models import Item, Slip
from dossiers.models.slip import Proposal
from dossiers.services.unsorted import on_table
from dossiers.sorting.naming import Shared

_SLIP_NUMBERS = re.compile(r"([0-9]{1,9})(?: ?[-~] ?([0-9]{1,9}))?")


class Row(NamedTuple):
    pk: int
    number: int
    box: str
    proposal: int | None
    is_settled: bool
    title: str
    responsibility: str
    date: str
    leaves: int
    needs_check: bool


@dataclass(eq=False)
class Group:
    """With no `proposal`, the items that are unplaced."""

    proposal: Proposal | None
    rows: list[Row] = field(default_factory=list)

    @property
    def leaves(self) -> int:
        return sum(row.leaves for row in self.rows)

    @property
    def least_volumes(self) -> int:
        return -(-self.leaves // VOLUME_CAPACITY)

    @property
    def reason(self) -> str:
        evidence = self.proposal.evidence if self.proposal else ()
        return " ".join(str(Shared(*each).phrase) for each in evidence)

    @property
    def is_for_sealed(self) -> bool:
        return bool(self.proposal and self.proposal.dossier and self.proposal.dossier.is_sealed)

    @property
    def seen(self) -> str:
        """Changes with anything that a person would want to see before accepting the group."""
        made = self.proposal
        about = made and (made.pk, made.title, made.class_number, made.dossier_id)
        end = made.dossier.revision if made and made.dossier and self.is_for_sealed else None
        items = [(row.pk, row.title, row.responsibility, row.leaves) for row in self.rows]
        return _digest((about, end, items))


def _digest(value: object) -> str:
    return hashlib.sha256(repr(value).encode()).hexdigest()[:16]


def seen_together(groups: Iterable[Group]) -> str:
    return _digest([group.seen for group in groups])


def slips_on_table(library_id: int) -> QuerySet[Slip]:
    return Slip.objects.filter(library=library_id, item__dossier=None)


def rows_of(slips: QuerySet[Slip]) -> list[Row]:
    own = ("pk", "number", "box", "proposal", "is_settled")
    columns = (*own, *(f"item__{name}" for name in Row._fields[len(own) :]))
    return list(map(Row._make, slips.order_by("number").values_list(*columns)))


def open_proposals(library_id: int) -> QuerySet[Proposal]:
    return Proposal.objects.filter(library=library_id, is_accepted=False)


def group_of(proposal: Proposal) -> Group:
    return Group(proposal, rows_of(slips_on_table(proposal.library_id).filter(proposal=proposal)))


def read_table(library_id: int) -> tuple[list[Group], Group]:
    """The groups in the order they were made, and the unplaced."""
    rows, unplaced = rows_of(slips_on_table(library_id)), Group(None)
    proposals = open_proposals(library_id).select_related("dossier").order_by("pk")
    groups: dict[int | None, Group] = {each.pk: Group(each) for each in proposals}
    for row in rows:
        groups.get(row.proposal, unplaced).rows.append(row)
    return [group for group in groups.values() if group.rows], unplaced


def acceptable_together(groups: Sequence[Group]) -> list[Group]:
    """An addition to a sealed dossier is always confirmed by itself."""
    return [group for group in groups if not group.is_for_sealed]


def accepted_proposals(library_id: int) -> QuerySet[Proposal]:
    """Those whose items have yet to be put away."""
    accepted = Proposal.objects.filter(library=library_id, is_accepted=True)
    return accepted.filter(dossier__discarded_at=None).select_related("dossier").order_by("pk")


def items_matching(library_id: int, asked: query.Query) -> QuerySet[Item]:
    return finding.matching(on_table(library_id), asked, SlipText)


def ids_matching(library_id: int, typed: str) -> set[int]:
    """By words, pinyin or initials; by a slip's number; or by a range of them, such as 12-30."""
    found: set[int] = set()
    if numbers := _SLIP_NUMBERS.fullmatch(half_width(typed)):
        between = (int(numbers[1]), int(numbers[2] or numbers[1]))
        slips = slips_on_table(library_id).filter(number__range=between)
        found = set(slips.values_list("pk", flat=True))
        if found and (numbers[2] or len(numbers[1]) != 4):  # Four digits may be a year too.
            return found
    return found | set(items_matching(library_id, query.words(typed)).values_list("pk", flat=True))
