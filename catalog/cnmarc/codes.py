"""Which languages and countries exist, by the ISO tables that pycountry keeps."""

import re
from functools import lru_cache

# Withdrawn from ISO 639-2, and still right in the records made before.
_FORMER_LANGUAGES = frozenset({"mol", "scc", "scr", "him"})
_LOCAL_LANGUAGE = re.compile(r"q[a-t][a-z]")
_UNKNOWN_COUNTRY = "XX"

# What people write for a language, with its code. `chn` is in the standard, as Chinook Jargon,
# but in a Chinese record it is a slip for `chi`.
MISTAKEN_LANGUAGES = {"chn": "chi", "jap": "jpn"}


@lru_cache(maxsize=512)
def is_language(code: str) -> bool:
    if code in ("chi", "eng") or code in _FORMER_LANGUAGES or _LOCAL_LANGUAGE.fullmatch(code):
        return True
    if code in MISTAKEN_LANGUAGES or not re.fullmatch("[a-z]{3}", code):
        return False
    import pycountry  # Its tables are slow to load, and most files never need them.

    return bool(
        pycountry.languages.get(alpha_3=code)
        or pycountry.languages.get(bibliographic=code)
        or pycountry.language_families.get(alpha_3=code)
    )


@lru_cache(maxsize=512)
def is_country(code: str) -> bool:
    """A country that is no more, such as SU, still counts."""
    if code in ("CN", _UNKNOWN_COUNTRY):
        return True
    if not re.fullmatch("[A-Z]{2}", code):
        return False
    import pycountry

    return any(
        table.get(alpha_2=code) for table in (pycountry.countries, pycountry.historic_countries)
    )
