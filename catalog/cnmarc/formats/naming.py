"""How a refusal names a record."""

from catalog.cnmarc.record import Marc


def record_name(marc: Marc) -> str:
    title = marc.first("200", "a")[:60]
    name = marc.control("001") + (f"《{title}》" if title else "")
    return "".join(filter(str.isprintable, name)) or "?"
