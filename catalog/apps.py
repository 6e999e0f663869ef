from functools import partial
from typing import Any

from django.apps import AppConfig
from django.db.models.signals import post_migrate
from django.utils.module_loading import import_string

from catalog.services.signals import record_approved
from dossiers.base import guards
from dossiers.services.signals import dossier_changed, lexicon_changed, pictures_changed

# In the order that they are called. Named, so that a command imports only those that it needs.
RECEIVERS = [
    (dossier_changed, "catalog.services.dossier_sync.follow_dossier"),
    (dossier_changed, "catalog.publishing.publications.follow_dossier"),
    (lexicon_changed, "catalog.services.dossier_sync.follow_lexicon"),
    (pictures_changed, "catalog.services.page_search.follow_pictures"),
    (pictures_changed, "catalog.publishing.publications.follow_pictures"),
    (record_approved, "catalog.publishing.publications.follow_approval"),
]


def _receive(receiver: str, **sent: Any) -> None:
    import_string(receiver)(**sent)


class CatalogConfig(AppConfig):
    name = "catalog"

    def ready(self) -> None:
        from catalog.models.guards import GUARDS
        from catalog.search import index
        from catalog.services import history
        from dossiers.services.history import SENTENCES

        SENTENCES.update(history.SENTENCES)
        guards.register(GUARDS)
        for signal, receiver in RECEIVERS:
            signal.connect(partial(_receive, receiver), weak=False, dispatch_uid=receiver)
        post_migrate.connect(index.after_migrating, sender=self)
