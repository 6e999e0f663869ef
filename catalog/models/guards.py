"""Versions, decisions and issued call numbers, as the database keeps them."""

from dossiers.base.guards import Guard, frozen

CALL_NUMBER = "catalog_callnumber"
ISSUED = "OLD.issued_to_id IS NOT NULL"
FOR_GOOD = "a call number is never given out again"

GUARDS = [
    *frozen("catalog_version", "a submitted version is never changed"),
    *frozen("catalog_decision", "a review decision is never changed"),
    Guard(f"{CALL_NUMBER}_update", CALL_NUMBER, "UPDATE", ISSUED, FOR_GOOD),
    Guard(f"{CALL_NUMBER}_delete", CALL_NUMBER, "DELETE", ISSUED, FOR_GOOD),
    Guard(f"{CALL_NUMBER}_truncate", CALL_NUMBER, "TRUNCATE", "TRUE", FOR_GOOD),
]
