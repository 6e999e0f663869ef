from dossiers.models.picture import Picture
from dossiers.services.pictures import adding
from tests.dossiers.pictures import files
from tests.every_url import ADMINISTRATOR, MARKUP, OWN_LIBRARY, STAFF

RULES = {
    STAFF: """upload_pictures camera read_pictures reading_state check_pictures picture
        item_pictures dossier_pictures dossier_pdf search_pictures""",
    OWN_LIBRARY: """check_item join_item discard_unchecked add_item_pictures item_camera
        change_picture""",
    ADMINISTRATOR: "whole_backup",
}
FIELDS = "box together key folder slip act picture checking"


def arguments(world):
    file = files.kept(MARKUP)
    [outcome] = adding.enter_pictures(actor=world.people["cataloguer"], files=[file])
    files.say(outcome.item, MARKUP)
    of_item = [*RULES[OWN_LIBRARY].split(), "item_pictures"]
    picture = {"pk": Picture.objects.get(item=outcome.item).pk, "size": "thumb"}
    return {name: {"pk": outcome.item.pk} for name in of_item} | {"picture": picture}
