"""Small pictures, and items that have them."""

from functools import cache
from io import BytesIO

from PIL import Image

from config.benchmark import picture_pages
from dossiers.models import Item
from dossiers.models.picture import Picture
from dossiers.pictures.lines import Line
from dossiers.services.pictures import adding, reading
from dossiers.storage import originals


def picture(shade=0, kind="PNG", size=(60, 80), pages=1, **options):
    """Its top left corner is black, to tell which way up it is."""
    images = [Image.new("RGB", size, (255 - shade, 250 - 20 * page, 240)) for page in range(pages)]
    images[0].paste("black", (0, 0, size[0] // 4, size[1] // 4))
    if pages > 1:
        options |= {"save_all": True, "append_images": images[1:]}
    file = BytesIO()
    images[0].save(file, kind, **options)
    return file.getvalue()


def posters(count):
    """Each with a title of its own, and small, to be read quickly."""
    found = {}
    for seed in range(10 * count):
        if len(found) < count:
            page, file = picture_pages.page("poster", seed), BytesIO()
            Image.open(BytesIO(page.jpeg)).resize((360, 509)).save(file, "JPEG", quality=90)
            found.setdefault(page.title, page._replace(jpeg=file.getvalue()))
    return list(found.values())


@cache
def _kept(shade, pages):
    content = picture(shade, "TIFF", pages=pages)
    return originals.keep("", len(content), [content])


def kept(name="a.tif", shade=0, pages=1):
    if not originals.is_sound(_kept(shade, pages).sha256):
        _kept.cache_clear()
    return _kept(shade, pages)._replace(name=name)


def entered(actor, *files, **options):
    return adding.enter_pictures(actor=actor, files=files or [kept()], **options)[0].item


def say(item, *pages):
    """As if the engine had read these pages: each a title, then lines in smaller type."""
    for picture, page in zip(Picture.objects.filter(item=item), pages, strict=False):
        lines = [
            Line(text, 500, 100 + 150 * at, len(text) * size, size * 1.2)
            for at, text in enumerate(page.splitlines())
            for size in [30 if at else 60]
        ]
        reading._store(picture, Picture.State.READ, 0, lines)
    return Item.objects.get(pk=item.pk)
