from tests.every_url import ANYONE, OWN_LIBRARY, STAFF

RULES = {
    ANYONE: "guide guide_chapter guide_image",
    STAFF: "same_items",
    OWN_LIBRARY: "move_items split_items items_to_table end_volume",
}
FIELDS = "shown last typist next note dossier"


def arguments(world):
    return {"guide_chapter": {"name": "entry"}, "guide_image": {"name": "cover"}}
