from django.dispatch import Signal

# Sent with `dossier` and `actor`, inside the transaction that changed the dossier.
dossier_changed = Signal()

# Sent with `actor` and `word`, inside the transaction that changed that word of the lexicon.
lexicon_changed = Signal()

# Sent with `item` and its `dossier`, if any, inside the transaction that changed its pictures
# or their text.
pictures_changed = Signal()
