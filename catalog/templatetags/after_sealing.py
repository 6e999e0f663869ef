from django import template

from dossiers.services.loss import last_deaccession

register = template.Library()
register.simple_tag(last_deaccession)
