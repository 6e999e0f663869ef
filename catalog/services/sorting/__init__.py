"""The sorting table: proposing groups, changing them, and making dossiers of them."""
