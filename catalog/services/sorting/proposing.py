"""Proposing groups for the items that nobody has placed by hand."""

from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _

from catalog.services.sorting import table
from catalog.services.sorting.describing import Describer
from catalog.services.sorting.related_dossiers import ITEMS_OF_EACH, related_dossiers
from catalog.services.sorting.table import Group, Row
from dossiers.base.batching import batched
from dossiers.base.refusals import Refusal
from dossiers.models import Slip, Staff
from dossiers.models.slip import Proposal
from dossiers.services import access, unsorted
from dossiers.sorting import grouping, naming
from dossiers.sorting.clues import Leaflet

MOST_AT_ONCE = 5000
_USUAL_SHARE = 0.1  # Of the items. A place that so many name is that of those that name none.


def propose(*, actor: Staff, box: str | None = None) -> None:
    """With a `box`, only its items are grouped anew. The table is locked only to store them."""
    access.require_member(actor, actor.library_id)
    groups, unplaced = table.read_table(actor.library_id)
    rows = sorted(
        (row for each in (*groups, unplaced) for row in each.rows), key=lambda r: r.number
    )
    if box is not None and all(row.box != box for row in rows):
        raise Refusal(_("No item on the table is from “%(box)s”.") % {"box": box})
    free = [row for row in rows if not row.is_settled and box in (None, row.box)]
    if len(free) > MOST_AT_ONCE:
        message = _(
            "Groups are proposed for at most %(most)s items at once, and there are %(count)s. "
            "Propose one box at a time."
        )
        raise Refusal(message % {"most": MOST_AT_ONCE, "count": len(free)})
    ids = {row.pk for row in free}
    staying = [Group(g.proposal, [row for row in g.rows if row.pk not in ids]) for g in groups]
    found = list(_grouped(Describer(actor.library), free, [g for g in staying if g.rows]))
    with unsorted.at_table(actor):
        _store(actor.library_id, ids, found)


def _grouped(
    describer: Describer, free: Sequence[Row], staying: Sequence[Group]
) -> Iterator[tuple[Proposal, list[Row]]]:
    library, items = describer.library, describer.clues(free)
    describer.usual_place = naming.main_place(items, _USUAL_SHARE)
    existing = {
        group.proposal: describer.clues(group.rows[: 4 * ITEMS_OF_EACH])
        for group in staying
        if group.proposal
    }
    aimed_at = {proposal.dossier_id for proposal in existing}
    homes = list(existing.items())
    for dossier, listed in related_dossiers(library, items).items() if items else ():
        if dossier.pk not in aimed_at:
            proposal = Proposal(library=library, dossier=dossier, title=dossier.title)
            homes.append((proposal, list(map(describer.read, listed))))
    anchors = [grouping.Anchor(describer.read(Leaflet(p.title)), held) for p, held in homes]
    for members, anchor in grouping.group(items, anchors):
        rows = [free[at] for at in members]
        proposal = Proposal(library=library) if anchor is None else homes[anchor][0]
        if not proposal.pk:
            describer.describe(proposal, rows)
        yield proposal, rows


def _store(library_id: int, free: set[int], found: list[tuple[Proposal, list[Row]]]) -> None:
    """Whatever a colleague has settled or accepted meanwhile stands."""
    slips = table.slips_on_table(library_id).values_list("pk", "is_settled", "proposal")
    now = list(slips)
    free = {pk for pk, is_settled, _proposal in now if pk in free and not is_settled}
    staying = {proposal for pk, _is_settled, proposal in now if pk not in free}
    # A group that is proposed again keeps its row, so that a colleague's page still knows it.
    former = table.open_proposals(library_id).values_list("title", "dossier", "pk")
    reusable: dict[tuple[str, int | None], int] = {
        (title, dossier): pk for title, dossier, pk in former if pk not in staying
    }
    _place(free, None)
    for proposal, rows in found:
        members = {row.pk for row in rows} & free
        if not members or (proposal.pk and proposal.pk not in staying):
            continue
        if not proposal.pk:
            proposal.pk = reusable.pop((proposal.title, proposal.dossier_id), None)
            proposal.save()
        _place(members, proposal)
    unsorted.drop_empty_proposals(library_id)


def _place(ids: set[int], proposal: Proposal | None) -> None:
    for batch in batched(ids, 900):
        Slip.objects.filter(pk__in=batch).update(proposal=proposal)
