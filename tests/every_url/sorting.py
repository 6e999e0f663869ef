from catalog.services.sorting import accepting, regrouping
from dossiers.services import unsorted
from tests import make
from tests.every_url import MARKUP, OWN_LIBRARY, STAFF

# Each person has their own library's table. Another library's groups and items are not on it.
RULES = {
    STAFF: """class_suggestions sorting_table propose_groups accept_groups enter_unsorted
        paste_unsorted move_unsorted remove_unsorted print_accepted put_away""",
    OWN_LIBRARY: """table_group merge_group break_up_group accept_group unsorted_item
        unsorted_reading return_to_table""",
}
FIELDS = "to into box dossier group"


def arguments(world):
    actor = world.people["cataloguer"]
    texts = [make.text(f"长{number}{MARKUP}", 1, MARKUP) for number in range(3)]
    items = unsorted.enter_unsorted(actor=actor, items=texts, box=MARKUP)
    groups = [regrouping.new_group(actor=actor, ids=[item.pk]).pk for item in items]
    for pk in groups:
        described = {"title": MARKUP, "class_number": "K29", "grouping": "theme"}
        regrouping.describe_group(actor=actor, pk=pk, **described)
    accepting.accept(actor=actor, pk=groups[-1])
    of_group = ("table_group", "merge_group", "break_up_group", "accept_group")
    of_item = ("unsorted_item", "unsorted_reading")
    return {
        name: {"pk": groups[0] if name in of_group else items[0].pk} for name in of_group + of_item
    }
