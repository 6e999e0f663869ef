"""Saying in 801 who has changed another agency's record."""

from datetime import date

from catalog.cnmarc.record import Field, Marc


def changed_by(marc: Marc, country: str, code: str, day: date) -> Marc:
    """Nothing is added to a record that already names this agency."""
    if not marc.get("801") or code in marc.values("801", "b"):
        return marc
    return marc.adding(Field("801", " 2", (("a", country), ("b", code), ("c", f"{day:%Y%m%d}"))))
