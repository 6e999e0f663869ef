from django.apps import AppConfig
from django.db.models.signals import post_migrate

from dossiers.base import guards


class CatalogConfig(AppConfig):
    name = "catalog"

    def ready(self) -> None:
        from catalog.models.guards import GUARDS
        from catalog.publishing import publications
        from catalog.search import index
        from catalog.services import history
        from catalog.services.dossier_sync import follow_dossier, follow_lexicon
        from dossiers.services.history import SENTENCES
        from dossiers.services.signals import dossier_changed, lexicon_changed

        publications.connect()
        SENTENCES.update(history.SENTENCES)
        guards.register(GUARDS)
        dossier_changed.connect(follow_dossier)
        lexicon_changed.connect(follow_lexicon)
        post_migrate.connect(index.after_migrating, sender=self)
