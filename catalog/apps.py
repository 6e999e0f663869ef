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
        from catalog.services.page_search import follow_pictures
        from dossiers.services.history import SENTENCES
        from dossiers.services.pictures.holding import pictures_changed
        from dossiers.services.signals import dossier_changed, lexicon_changed

        publications.connect()
        SENTENCES.update(history.SENTENCES)
        guards.register(GUARDS)
        dossier_changed.connect(follow_dossier)
        lexicon_changed.connect(follow_lexicon)
        pictures_changed.connect(follow_pictures)
        post_migrate.connect(index.after_migrating, sender=self)
