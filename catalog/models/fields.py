from typing import TYPE_CHECKING, Any

import msgspec
from django.db import models

from catalog.cnmarc.record import Marc

decode_marc = msgspec.json.Decoder(Marc).decode


def encode_marc(marc: Marc) -> str:
    """Imported records' fingerprints are of this text, so its form must never change."""
    return msgspec.json.encode(marc).decode()


if TYPE_CHECKING:
    _Field = models.Field[Marc | str, Marc]
else:
    _Field = models.Field


class MarcField(_Field):
    """A `Marc`, kept as JSON text: `[leader, [[tag, indicators, subfields, data], …]]`."""

    def get_internal_type(self) -> str:
        return "TextField"

    def from_db_value(self, value: str | None, *context: Any) -> Marc | None:
        return self.to_python(value)

    def to_python(self, value: Marc | str | None) -> Marc | None:
        return decode_marc(value) if isinstance(value, str) else value

    def get_prep_value(self, value: Marc | str | None) -> str | None:
        return encode_marc(value) if isinstance(value, Marc) else value

    def value_to_string(self, obj: models.Model) -> str:
        return encode_marc(self.value_from_object(obj))
