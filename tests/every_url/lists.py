from catalog.exchange import sheet_tasks
from dossiers import jobs
from dossiers.jobs import files
from tests.every_url import MARKUP, OWNER, STAFF

RULES = {STAFF: "import_items", OWNER: "answer_preview"}
FIELDS = ["pasted", "box", "table"]


def arguments(world):
    owner = world.people["cataloguer"]
    rows = f"{MARKUP}\n题名\t页数\t{MARKUP}\n{MARKUP}\t1\t{MARKUP}"
    upload = files.store(owner=owner, name=MARKUP, content=[rows.encode()])
    options = {"upload": upload.pk, "submit": False, "store": False}
    preview = jobs.start(sheet_tasks.import_sheet, owner=owner, title="", **options)
    return {"answer_preview": {"pk": preview.pk}}
