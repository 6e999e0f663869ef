from django.dispatch import Signal

# Sent with `dossier` and `actor`, inside the transaction that changed the dossier.
dossier_changed = Signal()
