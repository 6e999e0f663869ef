"""Pictures in backups, in the doctor's checks, and in a bucket."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import tracemalloc
from contextlib import ExitStack
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.files.storage import default_storage
from django.urls import reverse

from config.operations.backup.archive import Archive
from config.operations.backup.restoring import restore
from config.operations.backup.saving import keep_backup, save_backup
from config.operations.doctor import pictures as doctor
from dossiers.base.refusals import Refusal
from dossiers.models import Job
from dossiers.models.picture import Picture
from dossiers.services.pictures import changing, showing
from dossiers.storage import originals
from dossiers.storage.backends import picture_storage
from tests import make
from tests.config.installation import eventually
from tests.config.support import every_row
from tests.dossiers.pictures import files

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def store(settings, home):
    settings.STORAGES = settings.STORAGES | {"default": picture_storage(home, {})}
    return home / "pictures"


def enter(actor, content):
    file = originals.keep("a.png", len(content), [content])
    files.entered(actor, file)
    return file.sha256


def stored(sha256):
    with default_storage.open(originals.original_name(sha256)) as file:
        return file.read()


def test_a_backup_is_whole_with_its_pictures_in_flat_memory(cataloguer, store, tmp_path):
    content = files.picture() + bytes(40_000_000)
    sha256, before = enter(cataloguer, content), every_row()
    tracemalloc.start()
    assert save_backup(tmp_path / "whole.zip") == 0
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    shutil.rmtree(store)
    restore(tmp_path / "whole.zip", replace=True)
    assert peak < 12_000_000
    assert stored(sha256) == content
    assert every_row() == before
    assert showing.image_of(Picture.objects.get()).startswith(b"\xff\xd8")


def test_kept_backups_share_one_copy_and_need_it_to_be_restored(cataloguer, store, tmp_path):
    first = enter(cataloguer, files.picture(1))
    folder = keep_backup("daily").parent
    [copy] = (folder / "pictures").glob("*/*")
    os.utime(copy, (1, 1))
    second = enter(cataloguer, files.picture(2))
    newest = keep_backup("daily")
    assert copy.stat().st_mtime == 1
    assert not [name for name in ZipFile(newest).namelist() if name.startswith("pictures/")]

    shutil.rmtree(store)
    alone = tmp_path / "alone.zip"
    shutil.copy(newest, alone)
    with pytest.raises(Refusal, match="lacks 2 of them"):
        restore(alone, replace=True)
    restore(newest, replace=True)
    assert (stored(first), stored(second)) == (files.picture(1), files.picture(2))

    changing.remove_picture(actor=cataloguer, picture=Picture.objects.get(original=first))
    keep_backup("daily")
    assert copy.exists()
    for old in folder.glob("*.zip"):
        old.unlink()
    keep_backup("daily")
    assert [each.name for each in (folder / "pictures").glob("*/*")] == [second]


def test_a_download_takes_its_pictures_along_but_not_into_the_database(
    client, administrator, store
):
    sha256 = enter(administrator, content := files.picture() + os.urandom(2_000_000))
    page = make.signed_in(client, administrator).post(reverse("backup"), follow=True)
    file = Job.objects.get().file
    url = reverse("whole_backup", args=[file.pk])
    assert url in page.text
    assert file.size < 1_000_000
    archive = Archive(BytesIO(b"".join(client.get(url).streaming_content)))
    assert archive.pictures == [sha256]
    assert archive.open(f"pictures/{sha256}").read() == content


def test_the_doctor_finds_a_changed_file_and_mends_it_from_a_backup(cataloguer, store, tmp_path):
    saved = enter(cataloguer, files.picture(1))
    keep_backup("daily")
    unsaved = enter(cataloguer, files.picture(2))
    assert list(doctor.file_faults()) == []
    (store / originals.original_name(saved)).write_bytes(files.picture(3))
    (store / originals.original_name(unsaved)).unlink()
    assert len(list(doctor.file_faults())) == 2
    assert save_backup(tmp_path / "all the rest.zip") == 1
    doctor.repair_files()
    [fault] = doctor.file_faults()
    assert unsaved in fault
    enter(cataloguer, files.picture(2))
    assert list(doctor.file_faults()) == []


@pytest.mark.parametrize(
    "environment",
    [{"JUANZONG_S3_URL": "bucket"}, {"JUANZONG_S3_URL": "http://127.0.0.1:1/no-keys"}],
)
def test_a_half_set_bucket_is_refused_at_the_start(home, environment):
    with pytest.raises(ImproperlyConfigured, match="JUANZONG_S3_URL"):
        picture_storage(home, environment)


@pytest.fixture
def bucket(settings, home, tmp_path):
    """In a real SeaweedFS, on this machine alone."""
    if not (weed := os.environ.get("WEED") or shutil.which("weed")):
        pytest.skip("SeaweedFS is not installed")
    key, secret = secrets.token_hex(8), secrets.token_hex(16)
    credentials = [{"accessKey": key, "secretKey": secret}]
    identity = {"name": "test", "credentials": credentials, "actions": ["Admin"]}
    (tmp_path / "s3.json").write_text(json.dumps({"identities": [identity]}))
    names = [
        f"{part}.port{rpc}" for part in ("master", "volume", "filer", "s3") for rpc in ("", ".grpc")
    ]
    with ExitStack() as held:
        listeners = {
            name: held.enter_context(socket.create_server(("127.0.0.1", 0))) for name in names
        }
        ports = {name: each.getsockname()[1] for name, each in listeners.items()}
    command = [weed, "server", "-s3", "-ip=127.0.0.1", "-ip.bind=127.0.0.1", f"-dir={tmp_path}"]
    command += ["-master.telemetry=false", "-master.volumeSizeLimitMB=30", "-s3.config=s3.json"]
    command += ["-s3.ip.bind=127.0.0.1", "-volume.minFreeSpace=0", "-volume.max=20"]
    command += ["-s3.port.iceberg=0", "-filer.localSocket=filer.sock", "-s3.localSocket=s3.sock"]
    command += [f"-{name}={port}" for name, port in ports.items()]
    environment = {
        "JUANZONG_S3_URL": f"http://127.0.0.1:{ports['s3.port']}/library/juanzong",
        "JUANZONG_S3_KEY": key,
        "JUANZONG_S3_SECRET": secret,
    }
    settings.STORAGES = settings.STORAGES | {"default": picture_storage(home, environment)}
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, cwd=tmp_path, **quiet) as server:

        def is_listening():
            assert server.poll() is None
            with socket.socket() as probe:
                return not probe.connect_ex(("127.0.0.1", ports["s3.port"]))

        try:
            eventually(is_listening)
            default_storage.bucket.create()
            yield default_storage.bucket
        finally:
            server.kill()


def test_pictures_live_in_a_bucket_and_move_between_it_and_a_folder(
    cataloguer, bucket, home, settings, tmp_path
):
    content = files.picture() + os.urandom(9_000_000)  # Large enough to go up in parts.
    sha256 = enter(cataloguer, content)
    assert (
        bucket.Object(f"juanzong/originals/{sha256[:2]}/{sha256}").get()["Body"].read() == content
    )
    assert not (home / "pictures").exists()
    save_backup(tmp_path / "whole.zip")

    originals.forget(sha256)
    assert list(bucket.objects.all()) == []
    assert len(list(doctor.file_faults())) == 1
    restore(tmp_path / "whole.zip", replace=True)
    assert list(doctor.file_faults()) == []
    assert showing.image_of(Picture.objects.get(), "thumb").startswith(b"\xff\xd8")

    wrong = settings.STORAGES["default"] | {
        "OPTIONS": settings.STORAGES["default"]["OPTIONS"] | {"secret_key": "wrong"}
    }
    settings.STORAGES = settings.STORAGES | {"default": wrong}
    with pytest.raises(originals.StorageFault):
        enter(cataloguer, files.picture(5))

    settings.STORAGES = settings.STORAGES | {"default": picture_storage(home, {})}
    restore(tmp_path / "whole.zip", replace=True)
    assert (home / "pictures" / originals.original_name(sha256)).read_bytes() == content
