import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from dossiers.models import Library
from tests import make


@pytest.fixture
def save(client, administrator):
    make.signed_in(client, administrator)

    def saved(url, **changes):
        page = client.get(url).context
        held = {box.name: box.value() for name in ("form", "profile_form") for box in page[name]}
        typed = {name: value for name, value in (held | changes).items() if value is not False}
        return client.post(url, typed)

    return saved


def test_a_new_library_s_settings_shape_its_records(save):
    settings = {"scheme": "initials", "unit": "册", "pinyin": False, "form_code": "h"}
    save("/manage/libraries/new/", name="顺德图书馆", code="SDL", **settings)
    record = make.submitted(make.person(Library.objects.get(code="SDL"), "cataloguer"))
    lines = make.lines(record)
    assert {"106 ##$ah", "200 1#$a佛山粤剧剧本", "215 ##$a1册(33页)$d31cm"} <= set(lines)
    assert (record.said.first("801", "b"), record.call_number) == ("SDL", "I236.65/FSYJ")


@pytest.mark.parametrize(
    ("name", "value"), [("label_columns", 9), ("content_codes", "9999999999999")]
)
def test_settings_that_cannot_work_are_refused(save, library, name, value):
    response = save(f"/manage/libraries/{library.pk}/", **{name: value})
    assert list(response.context["profile_form"].errors) == [name]


def test_a_library_loads_and_drops_its_own_class_table(client, administrator, library):
    make.signed_in(client, administrator)
    url = f"/manage/libraries/{library.pk}/classes/"
    table = SimpleUploadedFile("t.csv", "分类号,类名\nI,文学\nI236.65,本馆粤剧\n".encode("gbk"))
    client.post(url, {"file": table})
    assert "本馆粤剧" in client.get("/lookup/classes/?q=I236.65").text
    client.post(url, {"drop": ""})
    assert "广东省地方剧" in client.get("/lookup/classes/?q=I236.65").text
