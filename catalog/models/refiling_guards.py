"""A dossier is refiled only until its record is first approved."""

from dossiers.base import guards
from dossiers.base.guards import Guard
from dossiers.models.guards import REFILING
from dossiers.models.refiling_guards import LOCK

TOO_LATE = "a dossier whose record has been approved is never refiled"

# Decisions are never changed, so an approval cannot be hidden for the moment.
_APPROVED = (
    "EXISTS (SELECT 1 FROM catalog_record r JOIN catalog_version v ON v.record_id = r.id"
    " JOIN catalog_decision d ON d.version_id = v.id"
    " WHERE r.dossier_id = NEW.dossier_id AND d.outcome = 'approved')"
)
_MID_REFILING = (
    f"NEW.outcome = 'approved' AND EXISTS (SELECT 1 FROM {REFILING} f"
    " JOIN catalog_record r ON r.dossier_id = f.dossier_id JOIN catalog_version v"
    " ON v.record_id = r.id WHERE v.id = NEW.version_id AND f.open_key_id IS NOT NULL)"
)

guards.register(
    [
        Guard(f"{REFILING}_approved", REFILING, "INSERT", _APPROVED, TOO_LATE, LOCK),
        Guard("catalog_decision_refiling", "catalog_decision", "INSERT", _MID_REFILING, TOO_LATE),
    ]
)
