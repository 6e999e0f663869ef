import pytest

from catalog.cnmarc.regions import REGIONS, locate, region_of


@pytest.mark.parametrize(
    ("place", "code"),
    [
        ("佛山", "440000"),
        ("[香港]", "810000"),
        ("廣州", "440000"),
        ("广东省南海县", "440000"),
        ("顺德区", "440000"),
        ("[佛山?]", "440000"),
        ("北京[等]", "110000"),
        ("北京市朝阳区", "110000"),
        ("中国澳門", "820000"),
        ("臺北", "710000"),
        ("呼和浩特", "150000"),
        ("海南", "460000"),
        ("海南藏族自治州", "630000"),
        ("北海市", "450000"),
    ],
)
def test_a_place_gives_its_province(place, code):
    assert region_of(place) == code


@pytest.mark.parametrize("place", ["", "[出版地不详]", "中国", "London", "东京", "北海道"])
def test_other_places_give_none(place):
    assert region_of(place) is None


def test_every_province_is_known_by_its_full_name():
    assert len(REGIONS) == 34
    assert {region_of(name): name for name in REGIONS.values()} == REGIONS


@pytest.mark.parametrize(
    ("typed", "home", "region", "alternatives"),
    [
        ("九江", "440000", "440000", ("广东九江", "江西九江")),
        ("九江", "360000", "360000", ()),
        ("九江", "110000", "360000", ()),
        ("九江镇", "440000", "440000", ()),
        ("乐平", "440000", "440000", ("广东乐平", "江西乐平")),
        ("朝阳区", "440000", "110000", ("北京朝阳区", "吉林朝阳区")),
        ("石湾", "110000", "440000", ("广东石湾",)),
    ],
)
def test_a_shared_name_is_a_guess_that_its_province_settles(typed, home, region, alternatives):
    found = locate(typed, home)
    assert (found.places[0].region, found.alternatives) == (region, alternatives)
    assert bool(found.doubt) == bool(alternatives)
    assert not any(locate(each, home).doubt for each in alternatives)
