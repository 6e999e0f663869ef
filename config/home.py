"""The folder that holds an installation's data."""

import os
import secrets
from pathlib import Path

from platformdirs import user_data_path


def data_folder() -> Path:
    folder = Path(os.environ.get("JUANZONG_HOME") or user_data_path("juanzong", appauthor=False))
    folder = folder.expanduser().resolve()
    folder.mkdir(parents=True, exist_ok=True, mode=0o700)
    os.environ["JUANZONG_HOME"] = str(folder)  # Jobs run in another working directory.
    return folder


def secret_key(folder: Path) -> str:
    path = folder / "secret_key"
    if not path.exists():
        path.touch(mode=0o600)
    if not path.stat().st_size:
        # Processes that start together each add a line, and all agree on the first.
        with path.open("a") as file:
            file.write(f"{secrets.token_urlsafe(50)}\n")
    return path.read_text().strip().splitlines()[0]
