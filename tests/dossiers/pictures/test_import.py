"""`import_pictures`, and the real engine on a handful of pages."""

import json
import os
import shutil
import subprocess
import sys
from io import BytesIO, StringIO

import pytest
from django.core.management import CommandError, call_command
from PIL import Image

from config.benchmark import picture_pages
from dossiers.base.refusals import Refusal
from dossiers.models import Item, Job
from dossiers.models.picture import Picture
from dossiers.pictures import installed
from dossiers.services.pictures import reading
from tests.config.conftest import home, outside  # noqa: F401
from tests.config.installation import ROOT, eventually
from tests.dossiers.pictures import files

needs_reader = pytest.mark.skipif(not installed.is_installed(), reason="needs the reading extra")


def imported(*paths):
    output = StringIO()
    call_command("import_pictures", *paths, "--json", stdout=output)
    return json.loads(output.getvalue())


def test_each_file_or_subfolder_is_an_item_and_bad_ones_are_named(
    administrator, no_reader, tmp_path
):
    (tmp_path / "抢伞").mkdir()
    named = {"抢伞/10.png": 1, "抢伞/9.png": 2, "a.png": 3, "b.png": 3, "Thumbs.db": 4}
    for name, shade in named.items():
        (tmp_path / name).write_bytes(files.picture(shade))
    (tmp_path / os.fsdecode("单张图像.png".encode("gbk"))).write_bytes(files.picture(5))
    (tmp_path / "抢伞" / "说明.txt").write_text("不是图像")
    answer = imported(tmp_path, tmp_path / "gone.jpg")
    listed = {(each["title"], each["pictures"], each["text"]) for each in answer["items"]}
    assert listed == {("a.png", 1, ""), ("抢伞", 2, ""), ("单张图像.png", 1, "")}
    assert [
        (each["file"] and each["file"].rpartition("/")[2], each["level"])
        for each in answer["problems"]
    ] == [
        ("b.png", "warning"),
        ("说明.txt", "error"),
        ("gone.jpg", "error"),
        (None, "warning"),
    ]
    pages = Picture.objects.filter(item__title="抢伞")
    assert [str(each) for each in pages] == ["抢伞/9.png", "抢伞/10.png"]
    assert imported(tmp_path / "a.png")["items"] == []


def test_with_nothing_to_keep_it_is_a_refusal(administrator, tmp_path):
    (tmp_path / "a.jpg").write_text("words")
    with pytest.raises(CommandError, match=r"a\.jpg: This is not"):
        imported(tmp_path / "a.jpg")
    assert not Item.objects.exists()


@needs_reader
def test_a_librarys_own_models_are_used_and_bad_ones_lose_no_picture(
    cataloguer, settings, tmp_path
):
    settings.READING_MODELS = str(tmp_path)
    with pytest.raises(Refusal, match="must hold one"):
        installed.find_models(str(tmp_path))
    for name in ("my_det.onnx", "my_rec.onnx"):
        (tmp_path / name).write_text("no model")
    files.entered(cataloguer)
    reading.start_reading(cataloguer)
    assert "my_rec.onnx" in Job.objects.get().result["message"]
    assert list(Picture.objects.values_list("state", "attempts")) == [("waiting", 0)]


def without_network():
    """A namespace with no network in it, where the machine allows one."""
    for command in (["unshare", "-n"], ["unshare", "-rn"]):
        if (
            shutil.which("unshare")
            and not subprocess.run([*command, "true"], check=False).returncode
        ):
            return command
    return []


# Where it does not, Python's own sockets at least are watched.
READ_OFFLINE = """
import json, os, sys
def watch(event, arguments):
    if event in ("socket.connect", "socket.getaddrinfo", "socket.sendto"):
        os._exit(3)
    if event == "import" and arguments[0] == "onnxruntime":
        assert os.environ["ORT_DISABLE_TELEMETRY"] == "1"
sys.addaudithook(watch)
from dossiers.pictures import installed, layout, proposal
engine = installed.load_engine()
from dossiers.pictures.reading import read_page
for path in sys.argv[1:]:
    turn, lines = read_page(engine, open(path, "rb").read())
    guesses = proposal.propose([layout.arranged(lines)], "")
    print(json.dumps([turn, *(guess.value for guess in guesses[:3])]))
"""


@needs_reader
def test_drawn_pages_are_read_with_no_network(tmp_path):
    turns = {"sealed": 0, "vertical": 90, "leftward": 0, "mimeograph": 180}
    pages = [picture_pages.page(kind, "offline") for kind in turns]
    for page in pages:
        image = Image.open(BytesIO(page.jpeg)).rotate(turns[page.kind], expand=True)
        image.save(tmp_path / page.kind, "JPEG")
    command = [*without_network(), sys.executable, "-c", READ_OFFLINE]
    environment = {name: value for name, value in os.environ.items() if "ORT_" not in name}
    output = subprocess.check_output(
        [*command, *(tmp_path / kind for kind in turns)], cwd=ROOT, env=environment
    )
    for page, line in zip(pages, output.splitlines(), strict=True):
        *read, date = json.loads(line)
        assert read == [turns[page.kind], page.title, page.responsibility]
        assert str(page.year) in date


@needs_reader
def test_a_reader_killed_in_mid_batch_loses_nothing(outside, administrator, tmp_path):  # noqa: F811
    folder = tmp_path / "batch"
    folder.mkdir()
    pages = files.posters(3)
    for at, page in enumerate(pages):
        (folder / f"{at}.jpg").write_bytes(page.jpeg)
    with outside.start("import_pictures", folder) as process:
        eventually(lambda: process.poll() or Picture.objects.filter(state="read").exists())
        process.kill()
    assert Picture.objects.count() == 3
    output, _errors = outside.run("import_pictures", folder, "--json")
    assert [each["level"] for each in json.loads(output)["problems"]] == ["warning"] * 3
    assert [item.title for item in Item.objects.order_by("pk")] == [page.title for page in pages]
