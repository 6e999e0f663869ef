from tests.every_url import ADMINISTRATOR, ANYONE, OWN_SUPERVISOR

RULES = {
    ANYONE: """catalogue public_dossier call_slip public_page public_image
        sru sru_without_slash oai oai_without_slash""",
    OWN_SUPERVISOR: "visibility",
    ADMINISTRATOR: "opening",
}
FIELDS = "field decade item query startRecord verb identifier act site contact room"


def arguments(world):
    return {
        "opening": {"pk": world.record.library_id},
        "public_image": {"size": "thumb"},
    }
