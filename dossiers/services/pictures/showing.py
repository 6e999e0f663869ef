"""Pictures and their text, for whoever shows them. Withdrawn ones are never among them."""

from collections import defaultdict
from collections.abc import Iterable
from io import BytesIO

from dossiers.models import Dossier, Item
from dossiers.models.picture import Picture, PictureQuerySet
from dossiers.storage import originals

Items = Iterable[Item] | Iterable[int]


def pictures_of(items: Items) -> PictureQuerySet:
    """By item, and in each item's own order."""
    return Picture.objects.shown().filter(item__in=items)


def in_cover_order(dossier: Dossier) -> PictureQuerySet:
    own = Picture.objects.shown().filter(item__dossier=dossier).select_related("item")
    return own.order_by("item__volume__number", "item__number", "position", "pk")


def text_by_item(items: Items) -> dict[int, str]:
    """What a machine read. Items with none are left out."""
    pages = defaultdict(list)
    for item, text in pictures_of(items).exclude(text="").values_list("item", "text"):
        pages[item].append(text)
    return {item: "\n".join(texts) for item, texts in pages.items()}


def image_of(picture: Picture, size: str = "view") -> bytes:
    """An upright JPEG that holds nothing but pixels. `size` is one of `limits.SIDES`."""
    if size == "full":
        return originals.full_copy(picture.original_id, picture.page, picture.turn)
    jpeg = originals.copy_of(picture.original_id, picture.page, f"{size}.jpg")
    if not picture.turn:
        return jpeg
    from PIL import Image

    turned = BytesIO()
    Image.open(BytesIO(jpeg)).rotate(-picture.turn, expand=True).save(turned, "JPEG", quality=88)
    return turned.getvalue()
