from hypothesis import strategies as st

from catalog.cnmarc.formats import read_records, write_records
from catalog.cnmarc.formats.lines import parse_field, record_lines
from catalog.cnmarc.record import NEW_LEADER, Field, Marc

FORMATS = ["iso2709", "marcxml", "text"]
ENCODINGS = ["utf-8", "gb18030", "gbk"]


def record(*lines):
    return Marc(NEW_LEADER, tuple(map(parse_field, lines)))


OPERA = record(
    "001 612026000001",
    "100 ##$a20261221g19831990em#y0chiy50######ea",
    "200 1#$a佛山粤剧剧本$e1983-1990",
    "461 #0$12001#$a佛山文丛",
)
POTTERY = record("001 612026000002", "200 1#$a佛山市陶瓷企业$f马洪林，何康乐编")
THREE = [OPERA, POTTERY, OPERA]


def written(records, format="iso2709", encoding="utf-8", **options):
    return b"".join(write_records(records, format=format, encoding=encoding, **options))


def entries(data):
    return list(read_records(data.encode() if isinstance(data, str) else data))


def lines(data):
    """The field lines of each record, or None for one that was refused."""
    return [entry.marc and record_lines(entry.marc)[1:] for entry in entries(data)]


def fields(data):
    return [entry.marc and entry.marc.fields for entry in entries(data)]


def texts(encoding="utf-8"):
    rare = "" if encoding == "gbk" else "𠮷ǂ€\xa0"
    return st.text("佛山粵劇，é\u3000 \t$#@|■<>&\"'^-_\\a1" + rare, max_size=12)


def any_fields(encoding="utf-8"):
    subfields = st.lists(st.tuples(st.sampled_from("aAz149"), texts(encoding)), max_size=4)
    return st.builds(Field.control, st.sampled_from(["001", "005"]), texts(encoding)) | st.builds(
        Field,
        st.sampled_from(["010", "100", "105", "200", "300", "461", "905", "CAT", "FMT"]),
        st.text(" 012|a", min_size=2, max_size=2),
        subfields.map(tuple),
        st.just("") | texts(encoding).map(str.strip),
    )


def any_records(encoding):
    leaders = st.sampled_from([NEW_LEADER, "01234cbc2a2200321 n 4500"])
    more = st.lists(any_fields(encoding), max_size=6)
    return st.builds(lambda leader, added: Marc(leader, (*POTTERY.fields, *added)), leaders, more)
