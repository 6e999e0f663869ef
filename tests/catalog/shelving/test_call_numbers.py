import pytest

from catalog.cnmarc.holdings import call_number_in, in_layout
from catalog.cnmarc.record import Field, Marc
from catalog.shelving.call_numbers import four_corner_number, initials, shelf_key
from dossiers.chinese.readings import read


@pytest.mark.parametrize(
    ("name", "number"),
    [
        ("肖", "9022"),
        ("刘翔", "0287"),
        ("罗贯中", "6075"),
        ("马洪林", "7734"),
        ("佛山粤剧剧本", "2227"),
        ("1980年", "8050"),
        ("Foshan Daily", "FD"),
    ],
)
def test_four_corner_numbers(name, number):
    assert four_corner_number(read(name)) == number


def test_initials():
    assert initials(read("马洪林")) == "MHL"
    assert initials(read("佛山粤剧剧本")) == "FSYJ"


def test_shelf_order():
    classes = "R711 R711-62 R711(711) R711(711)=535 R711=6 R711<326> R711:R83 R711+R173 R711.1"
    shelf = [
        f"{number}/{rest}" for number in classes.split() for rest in ("2", "2/2", "2/10", "10")
    ]
    backwards = shelf[::-1]
    assert sorted(backwards, key=shelf_key) == shelf


def holding(*subfields):
    return Marc(fields=(Field("905", "  ", subfields),))


@pytest.mark.parametrize("layout", ["f", "de", "s"])
def test_each_layout_reads_back(layout):
    moved = in_layout(holding(("f", "I236.65/2227/2")), layout)
    assert "".join(code for code, _ in moved.get("905").subfields) == layout
    assert call_number_in(moved) == "I236.65/2227/2"


def test_a_count_of_copies_is_no_call_number():
    assert call_number_in(holding(("f", "3"))) == ""
    assert call_number_in(holding(("d", "F124"), ("e", "26"), ("f", "3"))) == "F124/26"
