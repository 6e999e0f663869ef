"""The main job, through the nginx site that is shipped."""

import re
import shutil
import socket
import ssl
import subprocess
from contextlib import contextmanager
from types import SimpleNamespace

import pytest
from axes.models import AccessLog
from pymarc import MARCReader

from catalog.models import Record
from tests import make
from tests.config.installation import ROOT, Browser, eventually

NGINX = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
TEMPORARY = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@contextmanager
def nginx(folder, port, upstream):
    """Only the addresses and the certificate's place differ from the shipped file."""
    certificate = "req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out fullchain.pem"
    names = ["-subj", "/CN=127.0.0.1", "-addext", "subjectAltName=IP:127.0.0.1"]
    subprocess.run(["openssl", *certificate.split(), *names], cwd=folder, check=True)
    site = (ROOT / "config/deploy/nginx.conf").read_text()
    for shipped, here in {
        "listen 80": f"listen 127.0.0.1:{free_port()}",
        "listen 443": f"listen 127.0.0.1:{port}",
        "127.0.0.1:8000;": f"127.0.0.1:{upstream};",
        "/etc/ssl/juanzong": str(folder),
    }.items():
        assert shipped in site
        site = site.replace(shipped, here)
    paths = "".join(f"{name}_temp_path {folder}; " for name in TEMPORARY)
    (folder / "nginx.conf").write_text(
        f"daemon off; master_process off; pid {folder}/pid; events {{}}\n"
        f"http {{ access_log off; {paths}\n{site}\n}}"
    )
    with subprocess.Popen([NGINX, "-e", "stderr", "-c", folder / "nginx.conf"]) as process:
        try:
            yield ssl.create_default_context(cafile=folder / "fullchain.pem")
        finally:
            process.terminate()


@pytest.mark.skipif(not NGINX, reason="needs nginx")
def test_from_a_new_dossier_to_its_export(real_passwords, outside, administrator, tmp_path):
    administrator.library.one_person = True
    administrator.library.save()
    port, upstream = free_port(), free_port()
    site = outside.environment["JUANZONG_URL"] = f"https://127.0.0.1:{port}"

    with outside.serving(port=upstream), nginx(tmp_path, port, upstream) as trusted:
        browser = Browser(trusted, {"Origin": site, "X-Forwarded-For": "203.0.113.9"})
        eventually(lambda: browser.get(f"{site}/health/"))
        browser.sign_in(SimpleNamespace(address=site), administrator.username, make.PASSWORD)

        def file_of(page):
            link = eventually(lambda: re.search(rb"/files/\d+/", browser.get(page.url).content))
            return browser.get(site + link[0].decode()).content

        described = {
            "title": "佛山粤剧剧本",
            "grouping": "theme",
            "container": "folder",
            "height": 31,
        }
        dossier = browser.post(f"{site}/dossiers/new/", described).url
        browser.post(f"{dossier}items/", {"title": "柜中缘", "leaves": 20}, make.HTMX)
        record = Record.objects.get()
        browser.post(f"{dossier}seal/", {"revision": record.dossier.revision})
        printing = {"what": "covers", "width": 20, "first": 1}
        cover = browser.post(f"{site}/print/?ids={record.pk}", printing).content
        browser.post(f"{site}/records/{record.pk}/form/class/", {"classes": "I236.65"}, make.HTMX)
        browser.post(f"{site}/records/{record.pk}/submit/", {})
        browser.post(f"{site}/review/{make.fresh(record).pending_id}/", {"outcome": "approve"})
        exported = file_of(
            browser.post(f"{site}/export/", {"format": "iso2709", "encoding": "utf-8"})
        )

    assert "柜中缘" in make.pdf_pages(cover)[0]
    [marc] = MARCReader(exported, force_utf8=True)
    assert (marc["200"]["a"], marc["905"]["f"]) == ("佛山粤剧剧本", "I236.65/2227")
    assert AccessLog.objects.get().ip_address == "127.0.0.1"  # Not the one that was claimed.
