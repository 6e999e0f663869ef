from django.apps import AppConfig
from django.db.models.signals import post_migrate, pre_migrate
from django.utils.translation import gettext, gettext_lazy

from dossiers.base import guards, phrases


class DossiersConfig(AppConfig):
    name = "dossiers"
    verbose_name = gettext_lazy("Dossiers")

    def ready(self) -> None:
        from dossiers.models.guards import GUARDS

        phrases.use_translator(gettext)
        guards.register(GUARDS)
        pre_migrate.connect(guards.before_migrating, sender=self)
        post_migrate.connect(guards.after_migrating, sender=self)
