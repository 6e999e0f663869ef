from catalog.models import KnownName
from tests.every_url import ANY_SUPERVISOR, OWN_LIBRARY, OWN_SUPERVISOR, STAFF

RULES = {
    STAFF: "name_list",
    OWN_LIBRARY: "name_page",
    OWN_SUPERVISOR: "merge_name separate_name",
    ANY_SUPERVISOR: "corrections submit_corrections leave_corrections look_for_corrections",
}
FIELDS = "variant"


def arguments(world):
    name = KnownName.objects.filter(library=world.record.library_id).first()
    return {route: {"pk": name.pk} for route in ("name_page", "merge_name", "separate_name")}
