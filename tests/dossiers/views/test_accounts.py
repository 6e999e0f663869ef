import pytest
from django.core.management import CommandError, call_command

from dossiers.models import Library, Staff
from tests import make


def sign_in(client, username, password=make.PASSWORD):
    return client.post("/sign-in/", {"username": username, "password": password})


def test_the_interface_is_chinese_until_someone_switches(client, library):
    assert "登录" in client.get("/sign-in/", headers={"Accept-Language": "en"}).text
    client.post("/language/", {"language": "en"})
    assert "Sign in" in client.get("/sign-in/").text


def test_repeated_failures_are_throttled_until_a_new_password_is_set(
    client, cataloguer, administrator
):
    for _ in range(5):
        sign_in(client, "cataloguer", "wrong")
    assert sign_in(client, "cataloguer").status_code == 429
    make.signed_in(client, administrator)
    typed = {"username": "cataloguer", "library": cataloguer.library_id, "role": "cataloguer"}
    client.post(
        f"/manage/staff/{cataloguer.pk}/", typed | {"is_active": 1, "new_password": "a new one 99"}
    )
    client.logout()
    assert sign_in(client, "cataloguer", "a new one 99").status_code == 302


def test_someone_who_left_is_shut_out_and_stays_in_history(desk, cataloguer, administrator):
    url = f"{make.dossier(cataloguer).get_absolute_url()}history/"
    Staff.objects.filter(pk=cataloguer.pk).update(is_active=False)
    assert desk.get(url).status_code == 302
    assert "cataloguer" in make.signed_in(desk, administrator).get(url).text


def test_an_administrator_cannot_lock_themselves_out(client, administrator):
    typed = {"username": "administrator", "library": administrator.library_id, "role": "cataloguer"}
    response = make.signed_in(client, administrator).post(
        f"/manage/staff/{administrator.pk}/", typed
    )
    assert list(response.context["form"].errors) == ["role"]
    assert make.fresh(administrator).is_administrator


def test_people_change_their_own_password(desk, cataloguer):
    new = dict.fromkeys(("new_password1", "new_password2"), "a new one 99")
    desk.post("/password/", {"old_password": make.PASSWORD} | new)
    assert make.fresh(cataloguer).check_password("a new one 99")


def test_setup_needs_the_printed_link(client, db):
    assert client.get("/setup/a-guess/").status_code == 404


@pytest.mark.django_db(transaction=True)
def test_the_setup_command_makes_a_password_and_runs_once(capsys, monkeypatch):
    monkeypatch.delenv("JUANZONG_ADMIN_PASSWORD", raising=False)
    with pytest.raises(CommandError, match="Library code"):
        call_command("setup", library="馆", code="a b", admin="admin")
    call_command("setup", library="馆", code="FSL", admin="admin")
    assert Staff.objects.get().check_password(capsys.readouterr().out.split()[-1])
    with pytest.raises(CommandError, match="already set up"):
        call_command("setup", library="另一馆", code="B", admin="other")
    assert Library.objects.count() == 1


@pytest.mark.parametrize("password", ["短", "12345678901", "password1"])
def test_a_weak_password_is_refused_in_chinese_beside_its_box(desk, password):
    del desk.cookies["django_language"]
    typed = {"old_password": make.PASSWORD, "new_password1": password, "new_password2": password}
    errors = desk.post("/password/", typed).context["form"].errors
    assert errors == {"new_password1": ["这个密码太容易猜到，请换一个。"]}


def test_a_name_that_is_taken_or_missing_is_refused_in_chinese(client, administrator):
    desk = make.signed_in(client, administrator)
    del desk.cookies["django_language"]
    person = desk.post("/manage/staff/new/", {"username": "administrator"}).text
    library = desk.post("/manage/libraries/new/", {"name": "佛山市图书馆", "code": "FSL"}).text
    assert "这个用户名已有人使用" in person and "请填写此项" in person
    assert "已有成员馆使用这个名称" in library and "已有成员馆使用这个代码" in library


def test_the_staff_list_shows_who_is_locked_out(client, cataloguer, administrator):
    for _ in range(4):
        client.post("/sign-in/", {"username": "cataloguer", "password": "wrong"})
    desk = make.signed_in(type(client)(), administrator)
    assert "Locked out" not in desk.get("/manage/").text
    client.post("/sign-in/", {"username": "cataloguer", "password": "wrong"})
    assert desk.get("/manage/").text.count("Locked out") == 1
