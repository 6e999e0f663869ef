"""A librarian's changes to the groups. Each is a decision that proposing again leaves alone."""

from collections.abc import Collection

from django.utils.translation import gettext as _

from catalog.services.sorting import table
from catalog.services.sorting.describing import Describer
from catalog.shelving.classes import is_class_number, tidy_class_number
from dossiers.base.refusals import Refusal, Stale
from dossiers.chinese.text import half_width
from dossiers.models import Dossier, Slip, Staff
from dossiers.models.slip import CLASS_LENGTH, Proposal
from dossiers.services import access, item_text, locking, unsorted


def open_proposal(actor: Staff, pk: int) -> Proposal:
    found = Proposal.objects.select_related("dossier").filter(pk=pk, is_accepted=False).first()
    if found is None:
        raise changed_meanwhile()
    access.require_member(actor, found.library_id)
    return found


def changed_meanwhile() -> Stale:
    return Stale(_("A colleague has accepted or changed this group. Look at the table again."))


def move_items(*, actor: Staff, ids: Collection[int], to: int | None) -> Proposal | None:
    """With no group to go `to`, they stay unplaced."""
    with unsorted.at_table(actor):
        proposal = None if to is None else open_proposal(actor, to)
        _move(actor, ids, proposal)
        return proposal


def new_group(*, actor: Staff, ids: Collection[int]) -> Proposal:
    """Taking some of a group's items splits it."""
    with unsorted.at_table(actor):
        proposal = Proposal.objects.create(library=actor.library)
        _move(actor, ids, proposal)
        return proposal


def merge_groups(*, actor: Staff, pk: int, into: int) -> Proposal:
    if pk == into:
        raise Refusal(_("Choose another group."), field="into")
    with unsorted.at_table(actor):
        target = open_proposal(actor, into)
        _move(actor, _members(open_proposal(actor, pk)), target)
        return target


def break_up(*, actor: Staff, pk: int) -> None:
    with unsorted.at_table(actor):
        _move(actor, _members(open_proposal(actor, pk)), None)


def release_items(*, actor: Staff, ids: Collection[int]) -> None:
    """Takes back what was decided for them, so that the next proposal places them afresh."""
    with unsorted.at_table(actor):
        _move(actor, ids, None)
        Slip.objects.filter(pk__in=ids).update(is_settled=False)


def _members(proposal: Proposal) -> list[int]:
    return [row.pk for row in table.group_of(proposal).rows]


def _move(actor: Staff, ids: Collection[int], target: Proposal | None) -> None:
    if not ids:
        raise Refusal(_("Tick at least one item."))
    unsorted.still_on_table(actor, ids)
    slips = Slip.objects.filter(pk__in=ids)
    sources = list(table.open_proposals(actor.library_id).filter(pk__in=slips.values("proposal")))
    slips.update(proposal=target, is_settled=True)
    describer = Describer(actor.library)
    for proposal in {target, *sources}:
        if proposal:
            _keep(proposal, describer)
    unsorted.drop_empty_proposals(actor.library_id)


def _keep(proposal: Proposal, describer: Describer) -> None:
    if rows := table.group_of(proposal).rows:
        proposal.slips.update(is_settled=True)
        proposal.is_kept = True
        describer.describe(proposal, rows)
        proposal.save()


def summary(proposal: Proposal) -> str:
    number = proposal.dossier.number if proposal.dossier else ""
    return "，".join(filter(None, (proposal.title, proposal.class_number, number)))


def describe_group(
    *,
    actor: Staff,
    pk: int,
    title: str,
    class_number: str,
    grouping: str,
    dossier: str = "",
    seen: str | None = None,
) -> Proposal:
    """`dossier` is the number of one that the items are to join, in place of a new one."""
    with unsorted.at_table(actor):
        proposal = open_proposal(actor, pk)
        locking.require_unchanged(seen, summary(proposal))
        target = _dossier_numbered(actor, dossier) if dossier else None
        if target and target == proposal.dossier and (title != proposal.title or class_number):
            message = _("That dossier keeps its title and class. Empty this box to make a new one.")
            raise Refusal(message, field="dossier")
        title = target.title if target else item_text.checked_title(title)
        class_number = "" if target else _checked_class(class_number)
        is_other_target = target != proposal.dossier
        proposal.is_title_chosen |= is_other_target or title != proposal.title
        proposal.is_class_chosen |= not target and class_number != proposal.class_number
        proposal.title, proposal.class_number = title, class_number
        proposal.grouping, proposal.dossier = grouping, target
        _keep(proposal, Describer(actor.library))
        return proposal


def _checked_class(typed: str) -> str:
    number = tidy_class_number(item_text.checked_text(typed, "class_number", CLASS_LENGTH))
    if number and not (is_class_number(number) and len(number) <= CLASS_LENGTH):
        message = _("“%(number)s” is not a class number. Type one such as I236.65.")
        raise Refusal(message % {"number": typed}, field="class_number")
    return number


def _dossier_numbered(actor: Staff, typed: str) -> Dossier:
    held = actor.library.dossiers.filter(discarded_at=None, deaccessioned_at=None)
    if found := held.filter(number=half_width(typed).strip().upper()).first():
        return found
    message = _("This library has no dossier numbered “%(number)s”.")
    raise Refusal(message % {"number": typed}, field="dossier")
