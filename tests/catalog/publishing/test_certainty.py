from hypothesis import given, settings
from hypothesis import strategies as st

from catalog.models.publishing import PublicText
from catalog.publishing import searching
from catalog.publishing.certainty import by_certainty
from catalog.search import finding, query
from tests import make
from tests.catalog.publishing.doors import set_open

TITLES = ["佛山先生", "西安县志", "明光米糕", "民歌恩怨", "Foshan fs 指南", "山安沙南"]
PIECES = "fo f s shan sha n xi an xian min g ming e en x z sheng".split()  # noqa: SIM905


def test_common_pinyin_needs_few_rows_read():
    for typed in ("foshan", "fo shan", "fs", "yueju", "佛山"):
        assert by_certainty(query.words(typed))[0] != query.NOTHING
    assert by_certainty(query.words("xi an"))[0] == query.NOTHING  # Or it would find 先.


def test_the_short_cut_finds_what_reading_every_row_finds(cataloguer, supervisor, administrator):
    set_open(administrator)
    for title in TITLES:
        make.approved(cataloguer, supervisor, title=title, items=[("一", "", 1)])
    counts = set()

    @settings(max_examples=250)
    @given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=3), st.sampled_from(["", " "]))
    def ask(pieces, joint):
        asked = query.words(joint.join(pieces))
        read = finding.matching(PublicText.objects.order_by("pk"), asked, PublicText)
        assert list(searching.all_matches(asked)) == list(read.values_list("pk", flat=True))
        counts.add(len(read))

    ask()
    assert len(counts) > 3
