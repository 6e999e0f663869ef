from django.dispatch import Signal

# Sent with `dossier` and `actor`, inside the transaction that changed the dossier.
dossier_changed = Signal()

# Sent with `actor` and `word`, inside the transaction that changed that word of the lexicon.
lexicon_changed = Signal()
