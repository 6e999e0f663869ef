"""The picking list: which slips go into which dossier, in cover order."""

from collections import defaultdict
from collections.abc import Sequence

from django.utils import timezone
from django.utils.translation import gettext as _

from dossiers.jobs import Progress, files
from dossiers.models import Dossier, Job, Slip
from dossiers.models.slip import Proposal
from dossiers.printing import pdf
from dossiers.services.contents import contents_by_dossier


def picking_list_pdf(proposals: Sequence[Proposal], library: str) -> bytes:
    """A dossier's other items are listed too, so that the new ones can be put in among them."""
    picking = Slip.objects.filter(proposal__in=proposals)
    slips = picking.in_bulk()
    # An item may have been moved on since its group was accepted.
    holding = Dossier.objects.filter(pk__in=picking.values("item__dossier"), discarded_at=None)
    dossiers = {each.pk: each for each in holding.order_by("pk")}
    contents = contents_by_dossier(list(dossiers))
    volumes = defaultdict(list)
    by_slip = []
    for pk, dossier in dossiers.items():
        for volume, lines in contents[pk]:
            rows = [(line, slips.get(line.item.pk)) for line in lines]
            picked = [(slip.number, line.item.number) for line, slip in rows if slip]
            shown = volume.number if len(contents[pk]) > 1 else None
            by_slip += [(slip, dossier.number, shown, number) for slip, number in picked]
            if picked:
                volumes[dossier].append((shown, rows))
    context = {"dossiers": dict(volumes), "by_slip": sorted(by_slip), "library": library}
    page = pdf.page("picking_list", context | {"now": timezone.now()}, _("Picking list"))
    return pdf.to_pdf("picking_list", [page] if volumes else [])


def print_picking_list(job: Job, progress: Progress, *, ids: list[int]) -> None:
    proposals = Proposal.objects.filter(pk__in=ids)
    content = picking_list_pdf(list(proposals), job.owner.library.name)
    job.file = files.store(owner=job.owner, name="拣选单.pdf", content=[content])
