import pytest

from catalog.shelving.class_table import ClassTable, fifth_edition
from catalog.shelving.classes import is_class_number, tidy_class_number


@pytest.mark.parametrize(
    "number", ["F426.7", "F127.653", "K827=341", "F299.233.5-54", "D0-0", "I", "TQ174", "R711:R83"]
)
def test_real_class_numbers(number):
    assert is_class_number(number)
    assert tidy_class_number(number) == number


@pytest.mark.parametrize("number", ["", "426.7", "F4267", "F42.67", "L12", "F426.", "I2/3", "文学"])
def test_malformed_class_numbers(number):
    assert not is_class_number(number)


def test_tidying():
    assert tidy_class_number("ｆ299 2335－54") == "F299.233.5-54"


def test_a_built_number_shows_the_path_of_its_longest_known_prefix():
    path = fifth_edition().path("F426.7")
    assert [entry.number for entry in path] == ["F", "F4", "F42", "F426"]
    assert path[-1].caption == "工业部门经济"


def test_searching_by_word_and_by_number():
    table = fifth_edition()
    assert table.search("廣東 地方劇")[0].number == "I236.65"
    assert table.search("i236")[0].number == "I236"
    assert len(table.children()) == 22


def test_a_library_table_finds_its_own_tree():
    table = ClassTable.from_captions({"I236.65": "粤剧", "I": "文学", "I23": "戏剧"})
    assert [entry.caption for entry in table.path("I236.659")] == ["文学", "戏剧", "粤剧"]
