from django.apps import AppConfig
from django.db.models.signals import post_migrate

from dossiers import guards
from dossiers.signals import dossier_changed, lexicon_changed


class CatalogConfig(AppConfig):
    name = "catalog"

    def ready(self) -> None:
        from catalog import history, review_guards
        from catalog.search import index
        from catalog.services.following import follow_dossier, follow_lexicon
        from dossiers.history import SENTENCES

        SENTENCES.update(history.SENTENCES)
        guards.register(review_guards.GUARDS)
        dossier_changed.connect(follow_dossier)
        lexicon_changed.connect(follow_lexicon)
        post_migrate.connect(index.after_migrating, sender=self)
