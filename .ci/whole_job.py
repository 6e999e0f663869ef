"""Drives the `juanzong` command that is installed beside this Python, in the current folder."""

import os
import re
import subprocess
import sys
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

from pymarc import MARCReader
from pypdf import PdfReader

COMMAND = str(Path(sys.executable).with_name("juanzong"))
INHERITED = ("PATH", "HOME", "LANG", "TMPDIR")
ENVIRONMENT = {name: os.environ[name] for name in INHERITED if name in os.environ} | {
    "JUANZONG_HOME": "home",
    "JUANZONG_ADMIN_PASSWORD": "only for this proof",
}


def juanzong(*arguments: str) -> None:
    subprocess.run([COMMAND, *arguments], env=ENVIRONMENT, check=True, timeout=300)


def fetch(url: str) -> str:
    with build_opener(ProxyHandler({})).open(url, timeout=60) as response:
        return str(response.read().decode(errors="replace"))


def use_commands() -> None:
    juanzong("setup", "--library", "示例图书馆", "--code", "DEMO", "--admin", "admin")
    juanzong("import_dossiers", "clean.csv", "--submit")
    juanzong("print_covers", "--all", "-o", "covers.pdf")
    covers = ["".join(page.extract_text().split()) for page in PdfReader("covers.pdf").pages]
    assert len(covers) == 3 and "柜中缘" in covers[0], covers
    juanzong("export_records", "--unapproved", "-o", "records.iso")
    records = MARCReader(Path("records.iso").read_bytes(), force_utf8=True)
    titles = [record["200"]["a"] for record in records]
    assert titles == ["佛山粤剧剧本", "佛山市陶瓷企业"], titles
    juanzong("doctor")


def use_server() -> None:
    command = [COMMAND, "serve", "--port", "0"]
    with subprocess.Popen(command, env=ENVIRONMENT, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            announcement = server.stdout.readline()
            # Django has a Chinese word for signing in; only our own catalogue has this line.
            assert "Juanzong is running" not in announcement, announcement
            [address] = re.findall(r"http://[0-9.:]+", announcement)
            page = fetch(f"{address}/sign-in/")
            assert "登录" in page, page
            assets = re.findall(r'(?:href|src)="(/static/[^"]+)"', page)
            assert {".css", ".js"} <= {Path(asset.split("?")[0]).suffix for asset in assets}, assets
            assert all(fetch(address + asset) for asset in assets)
            assert "定卷" in fetch(f"{address}/guide/sealing/")
            assert fetch(f"{address}/guide/images/cover.png")
        finally:
            server.terminate()
    assert server.returncode == 0, server.returncode


if __name__ == "__main__":
    use_commands()
    use_server()
    print("The installed command does the whole job.")
