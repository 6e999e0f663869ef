from django.db import models

from catalog.models import derived
from catalog.models.lookup import SearchColumns
from dossiers.models.picture import Picture


class PageText(SearchColumns):
    """What a machine read from a picture."""

    picture = models.OneToOneField(Picture, models.CASCADE, primary_key=True, related_name="search")


derived.register(
    "page_text",
    edition=1,
    source="dossiers.Picture",
    rebuild="catalog.services.page_search.index_pages",
)
