import pytest
from hypothesis import given
from hypothesis import strategies as st

from catalog.cnmarc.dates import parse_date


@pytest.mark.parametrize(
    ("typed", "statement", "coded"),
    [
        ("1983", "1983", "d1983####"),
        ("１９８３年5月", "1983", "d1983####"),
        ("一九八三年", "1983", "d1983####"),
        ("1980-05-01", "1980", "d1980####"),
        ("2017.11", "2017", "d2017####"),
        ("1983-1990", "1983-1990", "g19831990"),
        ("1983～1990", "1983-1990", "g19831990"),
        ("1983至1990年", "1983-1990", "g19831990"),
        ("1983-", "1983-", "g19839999"),
        ("民国十五年", "民国15 [1926]", "d1926####"),
        ("民國15年", "民國15 [1926]", "d1926####"),
        ("中华民国廿六年七月", "民国26 [1937]", "d1937####"),
        ("民国15-20年", "民国15 [1926]-民国20 [1931]", "g19261931"),
        ("宣统元年", "宣统1 [1909]", "d1909####"),
        ("清光緒三十四年", "光緒34 [1908]", "d1908####"),
        ("乾隆六十年", "乾隆60 [1795]", "d1795####"),
        ("康德5年", "康德5 [1938]", "d1938####"),
        ("昭和12年", "昭和12 [1937]", "d1937####"),
        ("1969?", "[1969?]", "d1969####"),
        ("约1969", "[1969?]", "d1969####"),
        ("[1969]", "[1969]", "d1969####"),
        ("196?", "[196?]", "f19601969"),
        ("1960年代", "[196?]", "f19601969"),
        ("20世纪60年代", "[196?]", "f19601969"),
        ("", "[出版年不详]", "u########"),
    ],
)
def test_dates(typed, statement, coded):
    expected = (statement, coded.replace("#", " "))
    assert parse_date(typed) == expected
    assert parse_date(statement) == expected


@pytest.mark.parametrize("typed", ["去年", "83", "1990-1983", "宣统5年", "民国15 [1930]", "9999"])
def test_what_is_no_date(typed):
    assert parse_date(typed) is None


@given(st.text("0129?-[]()年月民国十廿元百正约至代世纪印", max_size=12))
def test_any_text_is_unread_or_gives_nine_coded_positions(typed):
    date = parse_date(typed)
    assert date is None or len(date.coded) == 9
