"""A librarian confirms what was read, and says which pictures make one item."""

from django.db.models import F, Q, QuerySet
from django.utils.translation import gettext as _

from dossiers.base.refusals import Refusal
from dossiers.models import Item, Staff
from dossiers.models.picture import Picture, ProposedText
from dossiers.pictures.limits import MOST_PAGES
from dossiers.pictures.proposal import Proposal
from dossiers.services import items, locking, unsorted
from dossiers.services.item_text import ItemText
from dossiers.services.pictures import holding, proposing
from dossiers.services.pictures.adding import next_position
from dossiers.services.pictures.showing import pictures_of


def unchecked(library_id: int) -> QuerySet[Item]:
    """In the order of the pile. Each came by the table, and has its slip."""
    own = Item.objects.filter(needs_check=True, slip__library=library_id)
    return own.filter(Q(dossier=None) | Q(dossier__discarded_at=None)).order_by("slip__number")


def accept_item(
    *, actor: Staff, item: Item, text: ItemText, seen: str | None = None, new_volume: bool = False
) -> None:
    """`seen` is the item as the person last saw it. It matters if a colleague was quicker."""
    with holding.changing(item, actor):
        if not item.needs_check:
            if str(ItemText.of(item)._replace(note="")) == str(text.checked()._replace(note="")):
                return
            locking.require_unchanged(seen, str(ItemText.of(item)))
        if item.dossier:
            items.change_item(actor=actor, item=item, text=text, new_volume=new_volume)
        else:
            unsorted.change_unsorted(actor=actor, item=item, text=text)
        item.needs_check = False
        item.save(update_fields=["needs_check"])
        ProposedText.objects.filter(item=item).delete()


def _require_on_table(item: Item) -> None:
    if item.dossier_id:
        raise Refusal(_("Put this item back on the sorting table first."))


def join_item(*, actor: Staff, item: Item, slip: int) -> Item:
    """Its pictures follow those of the item with that slip, whose leaves are checked again."""
    with unsorted.at_table(actor):
        with holding.changing(item, actor):
            _require_on_table(item)
        others = unsorted.on_table(actor.library_id).exclude(pk=item.pk)
        if not (target := others.filter(slip__number=slip).first()):
            message = _("No other item on the sorting table has slip %(slip)s.")
            raise Refusal(message % {"slip": slip}, field="slip")
        if not item.needs_check:
            raise Refusal(_("This item has been checked, so it is no longer joined to another."))
        if pictures_of([item, target]).count() > MOST_PAGES:
            raise Refusal(_("An item takes at most %(limit)s pictures.") % {"limit": MOST_PAGES})
        _reopen(target)
        item.pictures.update(item=target, position=F("position") + next_position(target))
        unsorted.remove_unsorted(actor=actor, ids=[item.pk])
        proposing.follow_pictures(target)
        holding.announce(target)
        return target


def part_item(*, actor: Staff, picture: Picture) -> Item:
    """This picture and those after it become a new item."""
    item = picture.item
    with holding.changing(item, actor):
        _require_on_table(item)
        holding.reload_picture(picture, item)
        if not pictures_of([item]).filter(position__lt=picture.position).exists():
            raise Refusal(_("Go to the picture that begins the second item, and part them there."))
        _reopen(item)
        text, box = ItemText(item.title, "", 1), item.slip.box
        [new] = unsorted.enter_unsorted(actor=actor, items=[text], box=box, needs_check=True)
        proposing.mark_untyped(new, *Proposal._fields)
        item.pictures.filter(position__gte=picture.position).update(item=new)
        for each in (item, new):
            proposing.follow_pictures(each)
        holding.announce(new)
        return new


def _reopen(item: Item) -> None:
    """Before its pictures change. Leaves that were counted from them are counted again."""
    if item.needs_check:
        return
    item.needs_check = True
    item.save(update_fields=["needs_check"])
    if item.pictures.exists() and proposing.proposal_for(item).leaves.value == str(item.leaves):
        proposing.mark_untyped(item, "leaves")
