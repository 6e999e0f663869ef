from catalog.exchange import sheet_tasks
from dossiers import jobs
from dossiers.jobs import files
from tests.every_url import MARKUP, OWN_LIBRARY, OWNER, STAFF

RULES = {
    STAFF: "import_items shelf_check print_label",
    OWN_LIBRARY: "has_label",
    OWNER: "answer_preview to_print",
}
FIELDS = ["pasted", "box", "table", "scans", "last"]


def arguments(world):
    owner = world.people["cataloguer"]
    rows = f"{MARKUP}\n题名\t页数\t{MARKUP}\n{MARKUP}\t1\t{MARKUP}"
    upload = files.store(owner=owner, name=MARKUP, content=[rows.encode()])
    options = {"upload": upload.pk, "submit": False, "store": False}
    preview = jobs.start(sheet_tasks.import_sheet, owner=owner, title="", **options)
    printed = files.store(owner=owner, name="书标.pdf", content=[b"%PDF"])
    return {"answer_preview": {"pk": preview.pk}, "to_print": {"pk": printed.pk}}
