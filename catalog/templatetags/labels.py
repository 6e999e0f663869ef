from django import template
from django.http import HttpRequest

from catalog.services import labelling

FIRST_FREE = "first_free_label"

register = template.Library()
register.simple_tag(labelling.label_is_due)


@register.simple_tag
def first_free_label(request: HttpRequest) -> int:
    """The one after the last that this person printed, since a sheet is used up bit by bit."""
    return int(request.session.get(FIRST_FREE, 1))
