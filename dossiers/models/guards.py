"""零散资料整理与编目规范 §4.1 and §4.4, as the database enforces them."""

from dossiers.base.guards import Guard, changed, frozen, replaces
from dossiers.base.limits import VOLUME_CAPACITY

DOSSIER, VOLUME, ITEM = "dossiers_dossier", "dossiers_volume", "dossiers_item"
REFILING = "dossiers_refiling"
KEPT = "nothing in a sealed dossier is removed, moved or renumbered"
UNCHECKED = "nothing that is unchecked is sealed"
GONE = "a deaccessioned dossier stays as it was, and only a sealed one is deaccessioned"
FULL = f"a volume holds at most {VOLUME_CAPACITY} leaves"


def _sealed(row: str) -> str:
    return f"EXISTS (SELECT 1 FROM {DOSSIER} WHERE id = {row}.dossier_id AND sealed_at IS NOT NULL)"


def _being_refiled(row: str) -> str:
    return (
        f"EXISTS (SELECT 1 FROM {REFILING}"
        f" WHERE dossier_id = {row}.dossier_id AND open_key_id IS NOT NULL)"
    )


def _guard(
    table: str, name: str, event: str, condition: str, message: str = KEPT, row: str = "NEW"
) -> Guard:
    lock = f"1 FROM {DOSSIER} WHERE id = {row}.dossier_id"
    return Guard(f"{table}_{name}", table, event, condition, message, lock)


_OVERFULL = (
    f"NEW.leaves + (SELECT COALESCE(SUM(leaves), 0) FROM {ITEM}"
    f" WHERE volume_id = NEW.volume_id AND id <> NEW.id) > {VOLUME_CAPACITY}"
)
_FOREIGN_VOLUME = (
    f"EXISTS (SELECT 1 FROM {VOLUME} WHERE id = NEW.volume_id AND dossier_id <> NEW.dossier_id)"
)
_LAST_VOLUME = f"FROM {VOLUME} WHERE dossier_id = NEW.dossier_id ORDER BY number DESC LIMIT 1"
_NOT_NEXT_VOLUME = f"NEW.number <> 1 + (SELECT number {_LAST_VOLUME})"
_NOT_NEXT_ITEM = (
    f"(NOT NEW.is_addition OR NEW.volume_id IS DISTINCT FROM (SELECT id {_LAST_VOLUME})"
    f" OR NEW.number <> 1 + (SELECT COUNT(*) FROM {ITEM} WHERE volume_id = NEW.volume_id))"
)
_EITHER_SEALED = f"({_sealed('OLD')} OR {_sealed('NEW')})"
_ITEM_PLACE = changed("dossier_id", "volume_id", "number", "is_addition")
_FROM_TABLE = f"(OLD.dossier_id IS NULL AND NOT NEW.needs_check AND NOT {_NOT_NEXT_ITEM})"
_REFILED = f"(NOT {changed('dossier_id', 'is_addition')} AND {_being_refiled('OLD')})"
_EMPTIED_BY_REFILING = (
    f"({_being_refiled('OLD')} AND NOT EXISTS (SELECT 1 FROM {ITEM} WHERE volume_id = OLD.id)"
    f" AND OLD.number = (SELECT MAX(number) FROM {VOLUME} WHERE dossier_id = OLD.dossier_id))"
)
_DEACCESSIONED = (
    f"EXISTS (SELECT 1 FROM {DOSSIER} WHERE id = NEW.dossier_id AND deaccessioned_at IS NOT NULL)"
)
_ANY_SEALED = f"EXISTS (SELECT 1 FROM {DOSSIER} WHERE sealed_at IS NOT NULL)"

GUARDS = [
    _guard(ITEM, "capacity_insert", "INSERT", _OVERFULL, FULL),
    _guard(ITEM, "capacity_update", "UPDATE", _OVERFULL, FULL),
    _guard(ITEM, "own_volume_insert", "INSERT", _FOREIGN_VOLUME),
    _guard(ITEM, "own_volume_update", "UPDATE", _FOREIGN_VOLUME),
    _guard(ITEM, "append", "INSERT", f"{_sealed('NEW')} AND {_NOT_NEXT_ITEM}"),
    _guard(ITEM, "replace", "INSERT", replaces(ITEM)),
    _guard(
        ITEM,
        "update",
        "UPDATE",
        f"{changed('id')} OR {_ITEM_PLACE} AND {_EITHER_SEALED}"
        f" AND NOT {_FROM_TABLE} AND NOT {_REFILED}",
    ),
    _guard(ITEM, "gone_insert", "INSERT", _DEACCESSIONED, GONE),
    _guard(ITEM, "gone_update", "UPDATE", f"{changed('dossier_id')} AND {_DEACCESSIONED}", GONE),
    _guard(ITEM, "delete", "DELETE", _sealed("OLD"), row="OLD"),
    Guard(f"{ITEM}_truncate", ITEM, "TRUNCATE", _ANY_SEALED, KEPT),
    _guard(
        VOLUME,
        "append",
        "INSERT",
        f"{replaces(VOLUME)} OR {_sealed('NEW')} AND {_NOT_NEXT_VOLUME}",
    ),
    _guard(VOLUME, "update", "UPDATE", changed("id", "dossier_id", "number")),
    _guard(
        VOLUME, "delete", "DELETE", f"{_sealed('OLD')} AND NOT {_EMPTIED_BY_REFILING}", row="OLD"
    ),
    Guard(f"{DOSSIER}_replace", DOSSIER, "INSERT", replaces(DOSSIER, "number = NEW.number"), KEPT),
    Guard(
        f"{DOSSIER}_update",
        DOSSIER,
        "UPDATE",
        f"{changed('id', 'number')}"
        f" OR OLD.sealed_at IS NOT NULL AND {changed('sealed_at', 'discarded_at')}",
        KEPT,
    ),
    Guard(
        f"{DOSSIER}_seal",
        DOSSIER,
        "UPDATE",
        "NEW.sealed_at IS NOT NULL AND EXISTS"
        f" (SELECT 1 FROM {ITEM} WHERE dossier_id = NEW.id AND volume_id IS NULL)",
        "every item has its place before sealing",
    ),
    Guard(
        f"{DOSSIER}_seal_checked",
        DOSSIER,
        "UPDATE",
        "OLD.sealed_at IS NULL AND NEW.sealed_at IS NOT NULL AND EXISTS"
        f" (SELECT 1 FROM {ITEM} WHERE dossier_id = NEW.id AND needs_check)",
        UNCHECKED,
    ),
    Guard(
        f"{DOSSIER}_deaccession",
        DOSSIER,
        "UPDATE",
        "NEW.deaccessioned_at IS NOT NULL AND OLD.sealed_at IS NULL",
        GONE,
    ),
    _guard(ITEM, "checked", "INSERT", f"NEW.needs_check AND {_sealed('NEW')}", UNCHECKED),
    Guard(f"{DOSSIER}_delete", DOSSIER, "DELETE", "OLD.sealed_at IS NOT NULL", KEPT),
    *frozen("dossiers_event", "history is never changed"),
]
