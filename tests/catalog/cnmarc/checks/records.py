"""Two sound records, and a short way to change them."""

from catalog.cnmarc.formats.lines import parse_field
from catalog.cnmarc.record import Marc

GENERAL = "100 ##$a20260305{}em y0chiy50      ea"


def changed(marc, *lines):
    """Each line takes the place of the fields with its tag. A bare tag removes them."""
    fields = [parse_field(line) for line in lines if len(line) > 3]
    return marc.without(*(line[:3] for line in lines)).adding(*fields)


BOOK = changed(
    Marc(),
    "001 612026000001",
    "005 20260305143000.0",
    GENERAL.format("d1980    "),
    "101 0#$achi",
    "102 ##$aCN$b440000",
    "105 ##$ay   z   000yy",
    "106 ##$ar",
    "200 1#$a佛山市陶瓷企业$f马洪林编",
    "210 ##$a佛山$c[出版者不详]$d1980",
    "215 ##$a2卷(84页)$d31cm",
    "690 ##$aF426.7$v5",
    "701 #0$a马洪林$4编",
    "801 #0$aCN$bFSL$c20260305",
)
DOSSIER = changed(BOOK, "905 ##$fF426.7/7734")
