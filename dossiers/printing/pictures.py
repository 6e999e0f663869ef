"""A whole dossier as one PDF: each volume's cover, then its items' pictures in cover order."""

import tempfile

from dossiers.jobs import Progress, files
from dossiers.models import Dossier, Job
from dossiers.printing.covers import covers_pdf
from dossiers.services.contents import contents_of
from dossiers.services.pictures.showing import image_of, in_cover_order
from dossiers.storage.originals import pieces


def bind_dossier(job: Job, progress: Progress, *, dossier_id: int) -> None:
    from dossiers.pictures.binding import Binder

    dossier = Dossier.objects.get(pk=dossier_id)
    pictures, volumes = list(in_cover_order(dossier).without_text()), contents_of(dossier)
    binder, done = Binder(dossier.title), 0
    for volume, _lines in volumes:
        # Like the cover itself, Chinese whatever the interface's language.
        label = f"第{volume.number}卷　卷内目录" if len(volumes) > 1 else "卷内目录"
        cover = binder.add_cover(covers_pdf([dossier], volume.number), label)
        last = None
        for picture in (each for each in pictures if each.item.volume_id == volume.pk):
            item = picture.item
            bookmark = "" if item == last else f"{item.number}　{item.title}"
            binder.add_picture(image_of(picture), bookmark, cover if len(volumes) > 1 else None)
            last, done = item, done + 1
            progress(done, len(pictures))
    with tempfile.TemporaryFile() as file:
        binder.write(file)
        file.seek(0)
        name = f"{dossier.number}-图像.pdf"
        job.file = files.store(owner=job.owner, name=name, content=pieces(file))
