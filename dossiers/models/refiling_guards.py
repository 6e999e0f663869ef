"""What makes a refiling a proper one (零散资料整理与编目规范 §4.2), as the database holds it."""

from dossiers.base import guards
from dossiers.base.guards import Guard, changed, replaces
from dossiers.models.guards import DOSSIER, ITEM, REFILING, VOLUME
from dossiers.models.refiling import NO_ROW

IMPROPER = "only a supervisor refiles, and only a sealed dossier of their own library"
UNFINISHED = "a refiling leaves every item in a place, with the additions last"
KEPT = "history is never changed"
LOCK = f"1 FROM {DOSSIER} WHERE id = NEW.dossier_id"

_MAY_OPEN = (
    f"EXISTS (SELECT 1 FROM {DOSSIER} d JOIN dossiers_staff s ON s.library_id = d.library_id"
    " WHERE d.id = NEW.dossier_id AND d.sealed_at IS NOT NULL AND d.deaccessioned_at IS NULL"
    " AND s.id = NEW.refiled_by_id AND s.is_active AND s.role <> 'cataloguer')"
)
_UNPLACED = f"EXISTS (SELECT 1 FROM {ITEM} WHERE dossier_id = NEW.dossier_id AND volume_id IS NULL)"
_GAPS = (
    f"EXISTS (SELECT 1 FROM {VOLUME} v LEFT JOIN {ITEM} i ON i.volume_id = v.id"
    " WHERE v.dossier_id = NEW.dossier_id GROUP BY v.id"
    " HAVING COUNT(i.id) = 0 OR MIN(i.number) <> 1 OR MAX(i.number) <> COUNT(i.id))"
)
_ADDITION_AHEAD = (
    f"EXISTS (SELECT 1 FROM {ITEM} a JOIN {VOLUME} va ON va.id = a.volume_id"
    f" JOIN {ITEM} b ON b.dossier_id = a.dossier_id JOIN {VOLUME} vb ON vb.id = b.volume_id"
    " WHERE a.dossier_id = NEW.dossier_id AND a.is_addition AND NOT b.is_addition"
    " AND (va.number < vb.number OR va.number = vb.number AND a.number < b.number))"
)
_REWRITTEN = changed("id", "dossier_id", "refiled_by_id", "refiled_at", "reason", "moves")

guards.register(
    [
        Guard(
            f"{REFILING}_open",
            REFILING,
            "INSERT",
            f"NEW.open_key_id IS NULL OR NEW.id = {NO_ROW} OR {replaces(REFILING)}"
            f" OR NOT {_MAY_OPEN}",
            IMPROPER,
            LOCK,
        ),
        Guard(
            f"{REFILING}_close",
            REFILING,
            "UPDATE",
            f"{_UNPLACED} OR {_GAPS} OR {_ADDITION_AHEAD}",
            UNFINISHED,
            LOCK,
        ),
        Guard(
            f"{REFILING}_update",
            REFILING,
            "UPDATE",
            f"OLD.open_key_id IS NULL OR {_REWRITTEN}",
            KEPT,
        ),
        Guard(f"{REFILING}_delete", REFILING, "DELETE", "TRUE", KEPT),
        Guard(
            f"{REFILING}_truncate", REFILING, "TRUNCATE", f"EXISTS (SELECT 1 FROM {REFILING})", KEPT
        ),
    ]
)
