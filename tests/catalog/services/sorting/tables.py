"""A small table, and reading it back."""

from catalog.services.sorting import proposing, table
from dossiers.services import unsorted
from dossiers.services.item_text import ItemText

BOATS = ["佛山龙舟竞渡规则", "佛山龙舟邀请赛秩序册", "龙舟队名册", "扒龙船习俗"]
GENEALOGIES = ["佛山陈氏族谱", "霍氏族谱序", "佛山冼氏家谱"]
LONER = "世界语讲义"


def enter(actor, *titles, leaves=2, **options):
    texts = [ItemText(title, "", leaves) for title in titles]
    return unsorted.enter_unsorted(actor=actor, items=texts, **options)


def proposed(actor):
    """Gives each item's key by its title."""
    items = enter(actor, *BOATS, *GENEALOGIES, LONER)
    proposing.propose(actor=actor)
    return {item.title: item.pk for item in items}


def groups(actor):
    return {group.proposal.title: group for group in table.read_table(actor.library_id)[0]}


def key(actor, title):
    return groups(actor)[title].proposal.pk


def layout(actor):
    """Each group's titles, with the unplaced under None."""
    found = groups(actor) | {None: table.read_table(actor.library_id)[1]}
    return {title: [row.title for row in group.rows] for title, group in found.items()}
