from tests.every_url import OWN_LIBRARY

RULES = {OWN_LIBRARY: "move_items split_items items_to_table end_volume"}
FIELDS = "shown last typist next note dossier"
