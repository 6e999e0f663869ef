"""Filling an unchecked item in from its pictures."""

from dossiers.base.refusals import Refusal
from dossiers.models import Item
from dossiers.models.picture import Picture, ProposedText
from dossiers.pictures.proposal import Proposal, propose
from dossiers.services.item_text import ItemText
from dossiers.services.items import rewrite
from dossiers.services.pictures.showing import pictures_of


def name_of(file_name: str) -> str:
    """The pages of a folder are named after it."""
    return file_name.partition("/")[0]


def proposal_for(item: Item, pictures: list[Picture] | None = None) -> Proposal:
    pictures = list(pictures_of([item])) if pictures is None else pictures
    name = name_of(pictures[0].file_name) if pictures else item.title
    return propose([picture.read_lines for picture in pictures], name)


def values_of(item: Item) -> dict[str, str]:
    return {name: str(getattr(item, name)) for name in Proposal._fields}


def followed(item: Item, proposal: Proposal) -> dict[str, str]:
    """The item's values, with the proposal's in place of all that nobody has typed."""
    row = ProposedText.objects.filter(item=item).first()
    earlier = row.values if row else {}
    return {
        name: getattr(proposal, name).value if earlier.get(name) == value else value
        for name, value in values_of(item).items()
    }


def mark_untyped(item: Item, *names: str) -> None:
    values = {name: value for name, value in values_of(item).items() if name in names}
    ProposedText.objects.update_or_create(item=item, defaults={"values": values})


def follow_pictures(item: Item) -> None:
    """With the table's lock held. In a dossier, the checking page makes the change instead."""
    if not item.needs_check or item.dossier_id:
        return
    proposal = proposal_for(item)
    values = followed(item, proposal)
    text = ItemText(
        values["title"], values["responsibility"], int(values["leaves"]), values["date"]
    )
    try:
        rewrite(item, text, item.slip.library)
    except Refusal:  # Nothing was left of a title once it was cleaned.
        return
    item.save()
    proposed = proposal._asdict()
    mark_untyped(item, *(name for name, value in values.items() if value == proposed[name].value))
